# Set POSTGRES_PASSWORD and WINDSITE_SECRET_KEY in a file called .env; see docs/deployment.md.
x-windsite: &windsite
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://windsite:${POSTGRES_PASSWORD:?set it in .env}@db:5432/windsite
    REDIS_URL: redis://redis:6379/0
    WINDSITE_SECRET_KEY: ${WINDSITE_SECRET_KEY:?set it in .env}
    WINDSITE_URL: ${WINDSITE_URL:-}
    WINDSITE_HOSTS: ${WINDSITE_HOSTS:-}
    WINDSITE_PROXIES: ${WINDSITE_PROXIES:-}
    WINDSITE_API_RATE: ${WINDSITE_API_RATE:-}
    WINDSITE_JOB_TIMEOUT_S: ${WINDSITE_JOB_TIMEOUT_S:-}
    WINDSITE_JOB_LIMIT_S: ${WINDSITE_JOB_LIMIT_S:-}
    WINDSITE_NASA_POWER_URL:
    WINDSITE_OPEN_METEO_URL:
    WINDSITE_TERRAIN_URL:
    WINDSITE_QUEUE: ${WINDSITE_QUEUE:-}
    WINDSITE_TILE_URL: ${WINDSITE_TILE_URL:-}
    WINDSITE_TILE_CREDIT: ${WINDSITE_TILE_CREDIT:-}
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: windsite
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=windsite]
      interval: 5s

  redis:
    image: redis:7
    restart: unless-stopped
    volumes: [broker:/data]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  migrate:
    <<: *windsite
    command: [windsite, migrate, --no-input]
    restart: "no"
    depends_on:
      db: {condition: service_healthy}

  web:
    <<: *windsite
    command: [gunicorn, windsite.wsgi, "--bind=0.0.0.0:8000", --workers=2, --threads=16, --timeout=120]
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/healthz')"]
      start_period: 30s

  worker:
    <<: *windsite
    command: [windsite, worker]
    deploy: {replicas: 2}
    healthcheck:
      test: [CMD, windsite, worker, --check]
      start_period: 30s

  sweep:
    <<: *windsite
    command: [windsite, sweep, --forever]
    healthcheck:
      test: [CMD, windsite, sweep]
      interval: 5m

volumes:
  database:
  broker:
