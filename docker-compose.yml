# Runs the paper's study on RabbitMQ and PostgreSQL, and leaves report/paper/report.html here:
#
#   SWEEP_USER=$(id -u):$(id -g) docker compose up --build --scale worker=2 --exit-code-from coordinator
#
# The servers keep the passwords that they first started with, until: docker compose down --volumes

x-sweep: &sweep
  build: .
  environment:
    SWEEP_DB: postgresql://sweep@${SWEEP_DB_HOST:-postgres:5432}/sweep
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
    image: postgres:17
    environment:
      POSTGRES_DB: sweep
      POSTGRES_USER: sweep
      POSTGRES_PASSWORD: ${SWEEP_DB_PASSWORD:-sweep}
    shm_size: 256mb
    ports:
      - 127.0.0.1:${SWEEP_DB_PORT:-5432}:5432
    volumes:
      - postgres-data:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first, temporary server listens only on a socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=sweep"]
      interval: 2s
      retries: 60

  rabbitmq:
    image: rabbitmq:4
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
    # As the host's user, in this folder, so that the report is theirs to read and delete.
    user: ${SWEEP_USER:-1000:1000}
    working_dir: /work
    volumes:
      - .:/work

volumes:
  postgres-data:
  rabbitmq-data:
