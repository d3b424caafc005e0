CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" (
    "migration_id" TEXT NOT NULL CONSTRAINT "pk___ef_migrations_history" PRIMARY KEY,
    "product_version" TEXT NOT NULL
);

CREATE TABLE "batch" (
    "id" TEXT NOT NULL CONSTRAINT "pk_batch" PRIMARY KEY,
    "study_id" INTEGER NOT NULL,
    "round" INTEGER NOT NULL,
    "solves" INTEGER NOT NULL,
    "cost" REAL NOT NULL,
    "attempts" INTEGER NOT NULL,
    "worker_id" INTEGER NULL,
    "finished_at" REAL NULL,
    "failed" INTEGER NOT NULL,
    "error" TEXT NULL
);

CREATE TABLE "installation" (
    "id" TEXT NOT NULL CONSTRAINT "pk_installation" PRIMARY KEY
);

CREATE TABLE "reference" (
    "problem_key" TEXT NOT NULL CONSTRAINT "pk_reference" PRIMARY KEY,
    "de" REAL NOT NULL,
    "level_count" INTEGER NOT NULL,
    "message" TEXT NULL,
    "energies" TEXT NOT NULL,
    "error_estimates" TEXT NOT NULL
);

CREATE TABLE "result" (
    "problem_key" TEXT NOT NULL,
    "method_key" TEXT NOT NULL,
    "requested_size" INTEGER NOT NULL,
    "size" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "message" TEXT NULL,
    "level_count" INTEGER NOT NULL,
    "expected_count" INTEGER NULL,
    "spurious_count" INTEGER NOT NULL,
    "max_error" REAL NULL,
    "seconds" REAL NULL,
    "repeats" INTEGER NOT NULL,
    "worker_id" INTEGER NOT NULL,
    "energies" TEXT NOT NULL,
    "errors" TEXT NOT NULL,
    CONSTRAINT "pk_result" PRIMARY KEY ("problem_key", "method_key", "requested_size")
);

CREATE TABLE "study" (
    "id" INTEGER NOT NULL CONSTRAINT "pk_study" PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "tolerance" REAL NOT NULL,
    "repeats" INTEGER NOT NULL,
    "file_name" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "notes" TEXT NOT NULL,
    "sweep_version" TEXT NOT NULL,
    "numerics_version" INTEGER NOT NULL,
    "submitted_at" REAL NOT NULL,
    "total" INTEGER NOT NULL,
    "cancelled" INTEGER NOT NULL,
    "round" INTEGER NOT NULL,
    "round_started_at" REAL NOT NULL,
    "stored_before" INTEGER NOT NULL,
    "failed_before" INTEGER NOT NULL,
    "round_cost" REAL NOT NULL
);

CREATE TABLE "study_family" (
    "study_id" INTEGER NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "annotation" TEXT NOT NULL,
    CONSTRAINT "pk_study_family" PRIMARY KEY ("study_id", "ordinal")
);

CREATE TABLE "study_method" (
    "study_id" INTEGER NOT NULL,
    "method_key" TEXT NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "method" TEXT NOT NULL,
    "options" TEXT NOT NULL,
    CONSTRAINT "pk_study_method" PRIMARY KEY ("study_id", "method_key")
);

CREATE TABLE "study_molecule" (
    "study_id" INTEGER NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "family" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "potential" TEXT NOT NULL,
    "variant" TEXT NOT NULL,
    "parameters" TEXT NOT NULL,
    "reduced_mass" REAL NOT NULL,
    "j" INTEGER NOT NULL,
    "problem_key" TEXT NOT NULL,
    "planned" INTEGER NOT NULL,
    CONSTRAINT "pk_study_molecule" PRIMARY KEY ("study_id", "ordinal")
);

CREATE TABLE "study_size" (
    "study_id" INTEGER NOT NULL,
    "method_key" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "next_size" INTEGER NULL,
    "size_after_next" INTEGER NULL,
    CONSTRAINT "pk_study_size" PRIMARY KEY ("study_id", "method_key", "size")
);

CREATE TABLE "worker" (
    "id" INTEGER NOT NULL CONSTRAINT "pk_worker" PRIMARY KEY AUTOINCREMENT,
    "host" TEXT NOT NULL,
    "cpu" TEXT NOT NULL,
    "process_id" INTEGER NOT NULL,
    "slots" INTEGER NOT NULL,
    "sweep_version" TEXT NOT NULL,
    "numerics_version" INTEGER NOT NULL,
    "embedded" INTEGER NOT NULL,
    "seen_at" REAL NOT NULL
);

CREATE INDEX "ix_batch_study_id" ON "batch" ("study_id");

CREATE INDEX "ix_result_status" ON "result" ("status") WHERE status = 'failed';

CREATE UNIQUE INDEX "ix_study_name" ON "study" ("name");

CREATE INDEX "ix_study_molecule_name" ON "study_molecule" ("name");

CREATE INDEX "ix_study_molecule_problem_key" ON "study_molecule" ("problem_key");

CREATE VIEW solves AS
SELECT s.name AS study, r.problem_key || '-' || r.method_key || '-' || r.requested_size AS solve_id, m.name AS molecule, m.potential, m.parameters, m.j, t.method, t.options,
       r.size, r.status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
       m.variant, m.reduced_mass, r.expected_count, r.spurious_count, r.message, r.repeats
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN result r ON r.problem_key = m.problem_key
JOIN study_size z ON z.study_id = s.id AND z.method_key = r.method_key AND z.size = r.requested_size
JOIN study_method t ON t.study_id = s.id AND t.method_key = r.method_key
LEFT JOIN worker w ON w.id = r.worker_id;

CREATE VIEW levels AS
SELECT s.name AS study, r.problem_key || '-' || r.method_key || '-' || r.requested_size AS solve_id, m.name AS molecule, m.potential, m.j, t.method, r.size,
       e.key AS v, CAST(e.value AS REAL) AS energy, CAST(r.errors ->> e.key AS REAL) AS error, m.variant, t.options, r.status
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN result r ON r.problem_key = m.problem_key
JOIN study_size z ON z.study_id = s.id AND z.method_key = r.method_key AND z.size = r.requested_size
JOIN study_method t ON t.study_id = s.id AND t.method_key = r.method_key
CROSS JOIN json_each(r.energies) e;

CREATE VIEW convergence AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
       m.variant, t.options, w.cpu, s.tolerance
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id
JOIN reference f ON f.problem_key = m.problem_key
CROSS JOIN json_each(f.energies) e
LEFT JOIN result r ON r.problem_key = m.problem_key AND r.method_key = t.method_key AND r.requested_size = (SELECT z.size FROM study_size z
WHERE z.study_id = s.id AND z.method_key = t.method_key AND (SELECT abs(CAST(o.errors ->> e.key AS REAL)) <= s.tolerance FROM result o
 WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.size)
  AND (z.next_size IS NULL OR (SELECT abs(CAST(o.errors ->> e.key AS REAL)) <= s.tolerance FROM result o
 WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.next_size))
  AND (z.size_after_next IS NULL OR (SELECT abs(CAST(o.errors ->> e.key AS REAL)) <= s.tolerance FROM result o
 WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.size_after_next))
ORDER BY z.size LIMIT 1)
LEFT JOIN worker w ON w.id = r.worker_id
WHERE EXISTS (SELECT 1 FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key);

CREATE VIEW reference_levels AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.key AS v, CAST(e.value AS REAL) AS energy, f.de - CAST(e.value AS REAL) AS binding, CAST(f.error_estimates ->> e.key AS REAL) AS error_estimate, f.message
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN reference f ON f.problem_key = m.problem_key
CROSS JOIN json_each(f.energies) e;

CREATE VIEW molecule_parameters AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, p.key AS name, CAST(p.value AS REAL) AS value FROM study s JOIN study_molecule m ON m.study_id = s.id CROSS JOIN json_each(m.parameters) p WHERE p.type IN ('integer', 'real');

INSERT INTO installation (id) VALUES (lower(hex(randomblob(6))));

INSERT INTO "__EFMigrationsHistory" ("migration_id", "product_version")
VALUES ('20261220000000_Initial', '10.0.15');

