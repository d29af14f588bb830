# Set POSTGRES_PASSWORD (letters and digits) and STECKTAFEL_ADMIN_TOKEN, then:
#   docker compose -f docker/compose.yaml up --build
name: stecktafel

x-stecktafel: &stecktafel
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    DATABASE_URL: postgres://stecktafel:${POSTGRES_PASSWORD:?set it}@postgres/stecktafel
    STECKTAFEL_ADMIN_TOKEN: ${STECKTAFEL_ADMIN_TOKEN:?set it}
    # These are passed on where they are set.
    STECKTAFEL_PUBLIC_URL:
    STECKTAFEL_TRUST_PROXY:
    STECKTAFEL_OIDC_ISSUER:
    STECKTAFEL_OIDC_CLIENT_ID:
    STECKTAFEL_OIDC_CLIENT_SECRET:
    STECKTAFEL_OIDC_SCOPE:
    STECKTAFEL_OIDC_GROUPS_CLAIM:
    STECKTAFEL_OIDC_ADMIN_GROUP:
  depends_on:
    postgres:
      condition: service_healthy
  init: true
  restart: unless-stopped
  stop_grace_period: 30s

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: stecktafel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, stecktafel]
      interval: 5s
    restart: unless-stopped

  server:
    <<: *stecktafel
    command: [serve, --host, 0.0.0.0, --runs, '0']
    ports:
      - 127.0.0.1:4000:4000

  worker:
    <<: *stecktafel
    command: [worker, --port, '4000', --host, 0.0.0.0, --runs, '1']
    deploy:
      replicas: 2

volumes:
  postgres:
