# Runs the paper's study on RabbitMQ and PostgreSQL, and leaves report/paper/report.html here:
#
#   docker compose up --build --scale worker=2 --exit-code-from coordinator
#
# Meanwhile http://127.0.0.1:8080 shows it, with the token "sweep". Afterwards, that takes: docker compose up serve
#
# The servers keep the passwords that they first started with, until: docker compose down --volumes

x-sweep: &sweep
  build: .
  environment:
    SWEEP_DB: postgresql://${SWEEP_DB_USER:-sweep}@${SWEEP_DB_HOST:-postgres:5432}/sweep
    SWEEP_DB_PASSWORD: ${SWEEP_DB_PASSWORD:-sweep}
    SWEEP_BROKER: amqp://sweep@${SWEEP_BROKER_HOST:-rabbitmq:5672}
    SWEEP_BROKER_PASSWORD: ${SWEEP_BROKER_PASSWORD:-sweep}
  depends_on:
    postgres:
      condition: service_healthy
    rabbitmq:
      condition: service_healthy

services:
  postgres:
    image: postgres:17.7
    environment:
      # On a new volume, the script makes Sweep's role and takes this password from the superuser again.
      POSTGRES_PASSWORD: ${SWEEP_DB_PASSWORD:-sweep}
      SWEEP_DB_USER: ${SWEEP_DB_USER:-sweep}
      SWEEP_READER_PASSWORD: ${SWEEP_READER_PASSWORD:-reader}
    shm_size: 256mb
    ports:
      - 127.0.0.1:${SWEEP_DB_PORT:-5432}:5432
    volumes:
      - postgres-data:/var/lib/postgresql/data
      - ./scripts/compose-database.sql:/docker-entrypoint-initdb.d/sweep.sql:ro,z
    healthcheck:
      # Over TCP, because the image's first, temporary server listens only on a socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=sweep"]
      interval: 2s
      retries: 60

  rabbitmq:
    image: rabbitmq:4.3
    # RabbitMQ files its data under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: sweep
      RABBITMQ_DEFAULT_PASS: ${SWEEP_BROKER_PASSWORD:-sweep}
    ports:
      - 127.0.0.1:${SWEEP_BROKER_PORT:-5672}:5672
    volumes:
      - rabbitmq-data:/var/lib/rabbitmq
    healthcheck:
      # As its own user: run as root, the check can create an Erlang cookie that the server cannot read.
      test: ["CMD", "gosu", "rabbitmq", "rabbitmq-diagnostics", "--quiet", "check_port_connectivity"]
      interval: 5s
      timeout: 20s
      retries: 30

  worker:
    <<: *sweep
    command: ["worker", "--slots", "${SWEEP_SLOTS:-1}"]
    restart: on-failure
    stop_grace_period: 20s

  coordinator:
    <<: *sweep
    command: ["run", "${SWEEP_STUDY:-studies/paper.toml}"]
    # It runs as whoever owns this folder as the container sees it, so that the report is the host user's. Under rootless
    # Docker or Podman that is the container's root.
    user: "0:0"
    entrypoint: ["sh", "-c", 'exec setpriv --reuid "$$(stat -c %u .)" --regid "$$(stat -c %g .)" --keep-groups sweep "$$@"', "sh"]
    working_dir: /work
    volumes:
      - .:/work:z

  serve:
    build: .
    # Inside its container it must listen on every address, and so it needs a token.
    command: ["serve", "--host", "${SWEEP_SERVE_HOST:-0.0.0.0}", "--port", "${SWEEP_SERVE_PORT:-8080}"]
    environment:
      SWEEP_DB: postgresql://${SWEEP_DB_USER:-sweep}_reader@${SWEEP_DB_HOST:-postgres:5432}/sweep
      SWEEP_DB_PASSWORD: ${SWEEP_READER_PASSWORD:-reader}
      SWEEP_SERVE_TOKEN: ${SWEEP_SERVE_TOKEN:-sweep}
    ports:
      - 127.0.0.1:${SWEEP_SERVE_PORT:-8080}:${SWEEP_SERVE_PORT:-8080}
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      # The image has no curl.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/${SWEEP_SERVE_PORT:-8080} && printf 'GET /health HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && grep -q '^ok' <&3
      interval: 10s

volumes:
  postgres-data:
  rabbitmq-data:
