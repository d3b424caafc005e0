ALTER TABLE "study_molecule" ADD "atoms" TEXT NULL;

ALTER TABLE "study_molecule" ADD "curve_key" TEXT NULL;

ALTER TABLE "study_molecule" ADD "weight" INTEGER NULL;

ALTER TABLE "study_method" ADD "rule_key" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "study_method" ADD "sizes" TEXT NOT NULL DEFAULT '[]';

ALTER TABLE "study_method" ADD "until_converged" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "study" ADD "fresh_since" REAL NULL;

ALTER TABLE "study" ADD "plan_key" TEXT NULL;

ALTER TABLE "study" ADD "spared_before" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "batch" ADD "lease_ends" REAL NULL;

ALTER TABLE "batch" ADD "spared" INTEGER NOT NULL DEFAULT 0;

CREATE TABLE "curve" (
    "curve_key" TEXT NOT NULL CONSTRAINT "pk_curve" PRIMARY KEY,
    "parameters" TEXT NOT NULL
);

CREATE TABLE "reference_spectrum" (
    "problem_key" TEXT NOT NULL CONSTRAINT "pk_reference_spectrum" PRIMARY KEY,
    "de" REAL NOT NULL,
    "level_count" INTEGER NOT NULL,
    "de_is_unknown" INTEGER NOT NULL,
    "message" TEXT NULL,
    "energies" TEXT NOT NULL,
    "error_estimates" TEXT NOT NULL,
    "uncertainties" TEXT NULL
);

CREATE TABLE "series" (
    "id" INTEGER NOT NULL CONSTRAINT "pk_series" PRIMARY KEY,
    "problem_key" TEXT NOT NULL,
    "method_key" TEXT NOT NULL,
    "reference_error" REAL NOT NULL,
    "failed" INTEGER NOT NULL,
    "reference" TEXT NULL,
    "judged_by" INTEGER NULL,
    "converged" TEXT NULL
);

CREATE TABLE "solve" (
    "id" INTEGER NOT NULL CONSTRAINT "pk_solve" PRIMARY KEY,
    "size" INTEGER NOT NULL,
    "status" INTEGER NOT NULL,
    "level_count" INTEGER NOT NULL,
    "expected_count" INTEGER NULL,
    "spurious_count" INTEGER NOT NULL,
    "max_error" REAL NULL,
    "seconds" REAL NULL,
    "repeats" INTEGER NOT NULL,
    "worker_id" INTEGER NOT NULL,
    "stored_at" REAL NOT NULL,
    "message" TEXT NULL,
    "energies" TEXT NULL
);

CREATE TABLE "sweep_stop" (
    "problem_key" TEXT NOT NULL,
    "method_key" TEXT NOT NULL,
    "rule_key" INTEGER NOT NULL,
    "size" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "stored_at" REAL NOT NULL,
    CONSTRAINT "pk_sweep_stop" PRIMARY KEY ("problem_key", "method_key", "rule_key")
);

CREATE INDEX "ix_series_failed" ON "series" ("failed") WHERE failed > 0;

CREATE UNIQUE INDEX "ix_series_problem_key_method_key" ON "series" ("problem_key", "method_key");

-- The results are converted here.

DROP VIEW solves;
CREATE VIEW solves AS
SELECT s.name AS study, m.problem_key || '-' || t.method_key || '-' || (r.id & 1048575) AS solve_id, m.name AS molecule, m.potential, coalesce(c.parameters, m.parameters) AS parameters,
       m.j, t.method, t.options, r.size, CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END AS status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
       m.variant, m.reduced_mass, r.expected_count, r.spurious_count,
       coalesce(r.message, CASE WHEN r.status = 1 THEN 'found only ' || r.level_count || ' of ' || r.expected_count || ' bound levels' END) AS message,
       r.repeats
FROM study s JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_method t ON t.study_id = s.id
CROSS JOIN series x ON x.problem_key = m.problem_key AND x.method_key = t.method_key
CROSS JOIN json_each(t.sizes) z
CROSS JOIN solve r ON r.id = (x.id << 20) + z.value

LEFT JOIN curve c ON c.curve_key = m.curve_key
LEFT JOIN worker w ON w.id = r.worker_id;

DROP VIEW levels;
CREATE VIEW levels AS
SELECT s.name AS study, m.problem_key || '-' || t.method_key || '-' || (r.id & 1048575) AS solve_id, m.name AS molecule, m.potential, m.j, t.method, r.size,
       e.key AS v, CAST(e.value AS REAL) AS energy, CAST(e.value AS REAL) - CAST(coalesce(x.reference, f.energies) ->> e.key AS REAL) AS error, m.variant, t.options, CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END AS status
FROM study s JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_method t ON t.study_id = s.id
CROSS JOIN series x ON x.problem_key = m.problem_key AND x.method_key = t.method_key
LEFT JOIN reference_spectrum f ON f.problem_key = x.problem_key
CROSS JOIN json_each(t.sizes) z
CROSS JOIN solve r ON r.id = (x.id << 20) + z.value
CROSS JOIN json_each(coalesce(r.energies, coalesce(x.reference, f.energies))) e;

DROP VIEW convergence;
CREATE VIEW convergence AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
       m.variant, t.options, w.cpu, s.tolerance
FROM study s JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_method t ON t.study_id = s.id
CROSS JOIN series x ON x.problem_key = m.problem_key AND x.method_key = t.method_key
CROSS JOIN reference_spectrum f ON f.problem_key = x.problem_key
AND EXISTS (SELECT 1 FROM json_each(t.sizes) z CROSS JOIN solve o ON o.id = (x.id << 20) + z.value)
CROSS JOIN json_each(f.energies) e
LEFT JOIN solve r ON r.id = (x.id << 20) + CASE WHEN x.judged_by = t.rule_key THEN nullif(x.converged ->> e.key, -1) ELSE (
    SELECT z.value FROM json_each(t.sizes) z
    WHERE (SELECT e.key < o.level_count AND CASE WHEN o.max_error + x.reference_error <= s.tolerance / 2 THEN 1 ELSE abs(CAST(coalesce(o.energies, coalesce(x.reference, f.energies)) ->> e.key AS REAL) - CASE WHEN x.reference IS NULL THEN e.value ELSE CAST(x.reference ->> e.key AS REAL) END) + x.reference_error <= s.tolerance END FROM solve o WHERE o.id = (x.id << 20) + z.value)
      AND (z.value = 0
        OR ((t.sizes ->> (z.key + 1) IS NULL OR (SELECT e.key < o.level_count AND CASE WHEN o.max_error + x.reference_error <= s.tolerance / 2 THEN 1 ELSE abs(CAST(coalesce(o.energies, coalesce(x.reference, f.energies)) ->> e.key AS REAL) - CASE WHEN x.reference IS NULL THEN e.value ELSE CAST(x.reference ->> e.key AS REAL) END) + x.reference_error <= s.tolerance END FROM solve o WHERE o.id = (x.id << 20) + (t.sizes ->> (z.key + 1))))
        AND (t.sizes ->> (z.key + 2) IS NULL OR (SELECT e.key < o.level_count AND CASE WHEN o.max_error + x.reference_error <= s.tolerance / 2 THEN 1 ELSE abs(CAST(coalesce(o.energies, coalesce(x.reference, f.energies)) ->> e.key AS REAL) - CASE WHEN x.reference IS NULL THEN e.value ELSE CAST(x.reference ->> e.key AS REAL) END) + x.reference_error <= s.tolerance END FROM solve o WHERE o.id = (x.id << 20) + (t.sizes ->> (z.key + 2))))))
    LIMIT 1) END
LEFT JOIN worker w ON w.id = r.worker_id;

DROP VIEW reference_levels;
CREATE VIEW reference_levels AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.key AS v, CAST(e.value AS REAL) AS energy,
       CASE WHEN NOT f.de_is_unknown THEN f.de - CAST(e.value AS REAL) END AS binding,
       CAST(f.error_estimates ->> e.key AS REAL) AS error_estimate, f.message, CAST(f.uncertainties ->> e.key AS REAL) AS uncertainty
FROM study s JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN reference_spectrum f ON f.problem_key = m.problem_key
CROSS JOIN json_each(f.energies) e;

DROP VIEW molecule_parameters;
CREATE VIEW molecule_parameters AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, p.key AS name,
       CAST(p.value AS REAL) AS value FROM study s JOIN study_molecule m ON m.study_id = s.id LEFT JOIN curve c ON c.curve_key = m.curve_key CROSS JOIN json_each(coalesce(c.parameters, m.parameters)) p WHERE p.type IN ('integer', 'real');

CREATE VIEW stops AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, t.method, t.options, p.size, p.reason
FROM study s JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_method t ON t.study_id = s.id AND t.until_converged
CROSS JOIN sweep_stop p ON p.problem_key = m.problem_key AND p.method_key = t.method_key AND p.rule_key = t.rule_key;

DROP TABLE "reference";

DROP TABLE "result";

DROP TABLE "study_size";

DROP INDEX "ix_study_molecule_problem_key";

INSERT INTO "__EFMigrationsHistory" ("migration_id", "product_version")
VALUES ('20261221033922_Series', '10.0.15');

