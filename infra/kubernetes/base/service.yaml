apiVersion: v1
kind: Service
metadata:
  name: conch
spec:
  selector: { app: conch }
  ports:
    - { name: http, port: 4603, targetPort: http }
---
# Metrics need no key on their own ports, and Triton has no keys at all.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: conch
spec:
  podSelector:
    matchExpressions:
      - { key: app, operator: In, values: [conch, triton, redis] }
  ingress:
    - ports: [{ port: 4603 }]
    - ports: [{ port: 9464 }, { port: 8002 }]
      from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
    - ports: [{ port: 8001 }, { port: 6379 }]
      from:
        - podSelector:
            matchLabels: { app: conch }
