# printf 'POSTGRES_PASSWORD=%s\nNATS_TOKEN=t%s\n' $(openssl rand -hex 24) $(openssl rand -hex 24) > .env
# docker compose run --rm --no-deps fairlead token add admin --role planner
# docker compose up --detach --wait

services:
  fairlead:
    build: .
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      FAIRLEAD_DATABASE_URL: postgres://fairlead:${POSTGRES_PASSWORD:?put it in .env}@postgres:5432/fairlead
      FAIRLEAD_NATS_URL: nats://${NATS_TOKEN:?put it in .env}@nats:4222
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - fairlead:/data
    depends_on:
      postgres:
        condition: service_healthy
      nats:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: fairlead
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that makes the database on the first start listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=fairlead]
      interval: 5s
      timeout: 5s
      retries: 12

  nats:
    image: nats:2-alpine
    restart: unless-stopped
    command:
      [--jetstream, --store_dir=/data, --http_port=8222, '--auth=${NATS_TOKEN:?put it in .env}']
    ports:
      - 127.0.0.1:4222:4222
    volumes:
      - nats:/data
    healthcheck:
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:8222/healthz']
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  fairlead:
  postgres:
  nats:
