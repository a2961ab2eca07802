# docker compose up --build --scale worker=3
x-sukp: &sukp
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-settings: &settings
  ConnectionStrings__Postgres: Host=postgres;Database=sukp;Username=sukp;Password=${POSTGRES_PASSWORD:-sukp}
  Sukp__Webhooks__AllowedHosts: ${SUKP_WEBHOOK_HOSTS:-}
  Sukp__Webhooks__Secret: ${SUKP_WEBHOOK_SECRET:-}

services:
  api:
    <<: *sukp
    environment:
      <<: *settings
      Sukp__Role: api
      Sukp__ApiKeys: ${SUKP_API_KEYS:-}
      # Safe only while the port is published on loopback. Set keys before changing that.
      Sukp__AllowAnonymous: "true"
      # With no keys, other host names are refused, so that a web page cannot point its own name here.
      AllowedHosts: ${SUKP_ALLOWED_HOSTS:-localhost;127.0.0.1;[::1];api}
    ports:
      - 127.0.0.1:5080:8080

  worker:
    <<: *sukp
    environment:
      <<: *settings
      Sukp__Role: worker

  postgres:
    image: postgres:17
    restart: unless-stopped
    command: ["postgres", "-c", "max_connections=300"]
    environment:
      POSTGRES_USER: sukp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-sukp}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=sukp"]
      interval: 3s
      retries: 30

volumes:
  postgres:
