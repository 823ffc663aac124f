# The dashboard, PostgreSQL and a Dask cluster on one host. docs/deployment.md explains it.
services:
  dashboard:
    build: .
    image: como-dashboard
    restart: unless-stopped
    ports: ["127.0.0.1:8050:8050"] # For a proxy on this host, which adds HTTPS.
    environment:
      COMO_PASSWORD: ${COMO_PASSWORD:?set a password for the dashboard}
      COMO_DATABASE_URL: postgresql://como:${POSTGRES_PASSWORD:?set one of letters and digits}@database/como
      COMO_DASK_SCHEDULER: tcp://scheduler:8786
      COMO_PROXIES: "1"
    volumes: ["dashboard:/data"]
    depends_on:
      database: { condition: service_healthy }
      scheduler: { condition: service_started }

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: como
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "--username", "como"]
      interval: 5s

  # Dask runs whatever it is sent, so its ports are never published.
  scheduler: &dask
    build: .
    restart: unless-stopped
    command: ["python", "-m", "dask", "scheduler", "--no-dashboard"]
    healthcheck: { disable: true }

  worker:
    <<: *dask
    command: ["python", "-m", "dask", "worker", "tcp://scheduler:8786", "--nthreads", "1"]
    deploy: { replicas: 2 }

volumes:
  dashboard:
  database:
