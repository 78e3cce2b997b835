# From the checkout's root: docker build --file infra/Dockerfile --tag conch .
FROM node:24-bookworm-slim AS build
WORKDIR /src
COPY . /src
RUN npm pack && npm install --prefix /app ./conch-*.tgz

FROM node:24-bookworm-slim
COPY --from=build /app /app
ENV NODE_ENV=production \
    CONCH_HOST=0.0.0.0 \
    CONCH_HOME=/var/lib/conch \
    HF_HOME=/var/lib/conch/huggingface
# A volume that Docker mounts here takes this owner.
RUN install --directory --owner=1000 --group=1000 /var/lib/conch
# Conch reads conch.yaml from here.
WORKDIR /etc/conch
USER 1000:1000
EXPOSE 4603
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.CONCH_PORT ?? 4603}/health/live`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/node_modules/conch/dist/conch.js"]
CMD ["serve"]
