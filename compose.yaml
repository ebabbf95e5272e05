# proofpull on PostgreSQL: one process for webhooks and two for jobs.
# Put APP_ID, PRIVATE_KEY, WEBHOOK_SECRET and POSTGRES_PASSWORD in .env, then: docker compose up --build -d

x-proofpull: &proofpull
  build: .
  env_file: .env
  environment:
    HOST: 0.0.0.0
    PORT: "3000"
    DATABASE_URL: postgres://proofpull@postgres/proofpull
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
  depends_on:
    postgres:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 15s

services:
  web:
    <<: *proofpull
    command: [serve, --role, web]
    # For a reverse proxy on this machine, which adds TLS.
    ports: ["127.0.0.1:3000:3000"]

  worker:
    <<: *proofpull
    command: [serve, --role, worker]
    deploy:
      replicas: 2

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: proofpull
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, proofpull]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  postgres:
