ALTER TABLE "study_molecule" ADD "atoms" TEXT NULL;

ALTER TABLE "study" ADD "fresh_since" REAL NULL;

ALTER TABLE "study" ADD "plan_key" TEXT NULL;

ALTER TABLE "result" ADD "reference_error" REAL NULL;

ALTER TABLE "result" ADD "stored_at" REAL NULL;

ALTER TABLE "reference" ADD "de_is_unknown" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "reference" ADD "uncertainties" TEXT NULL;

ALTER TABLE "batch" ADD "lease_ends" REAL NULL;

DROP VIEW convergence;
CREATE VIEW convergence AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
       m.variant, t.options, w.cpu, s.tolerance
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id
JOIN reference f ON f.problem_key = m.problem_key
CROSS JOIN json_each(f.energies) e
LEFT JOIN result r ON r.problem_key = m.problem_key AND r.method_key = t.method_key AND r.requested_size = (SELECT z.size FROM study_size z WHERE z.study_id = s.id AND z.method_key = t.method_key AND 
(SELECT abs(CAST(o.errors ->> e.key AS REAL)) + coalesce(o.reference_error, 2e-8) <= s.tolerance FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.size) AND (z.next_size IS NULL OR 
(SELECT abs(CAST(o.errors ->> e.key AS REAL)) + coalesce(o.reference_error, 2e-8) <= s.tolerance FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.next_size)) AND (z.size_after_next IS NULL OR 
(SELECT abs(CAST(o.errors ->> e.key AS REAL)) + coalesce(o.reference_error, 2e-8) <= s.tolerance FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.size_after_next))
ORDER BY z.size LIMIT 1)
LEFT JOIN worker w ON w.id = r.worker_id
WHERE EXISTS (SELECT 1 FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key);

DROP VIEW reference_levels;
CREATE VIEW reference_levels AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.key AS v, CAST(e.value AS REAL) AS energy,
       CASE WHEN NOT f.de_is_unknown THEN f.de - CAST(e.value AS REAL) END AS binding,
       CAST(f.error_estimates ->> e.key AS REAL) AS error_estimate, f.message, CAST(f.uncertainties ->> e.key AS REAL) AS uncertainty
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN reference f ON f.problem_key = m.problem_key
CROSS JOIN json_each(f.energies) e;

INSERT INTO "__EFMigrationsHistory" ("migration_id", "product_version")
VALUES ('20261221000115_UncertaintiesAndLeases', '10.0.15');

