# Every replica mounts both, so they need a storage class such as NFS.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: jobs
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 60Gi } # jobs.quota, and room for the results of running jobs
---
# Triton's model repository.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: models
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 20Gi }
