ALTER TABLE study_molecule ADD atoms text;

ALTER TABLE study ADD fresh_since double precision;

ALTER TABLE study ADD plan_key text COLLATE "C";

ALTER TABLE result ADD reference_error double precision;

ALTER TABLE result ADD stored_at double precision;

ALTER TABLE reference ADD de_is_unknown boolean NOT NULL DEFAULT FALSE;

ALTER TABLE reference ADD uncertainties double precision[];

ALTER TABLE batch ADD lease_ends double precision;

CREATE OR REPLACE VIEW convergence AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
       m.variant, t.options, w.cpu, s.tolerance
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id
JOIN reference f ON f.problem_key = m.problem_key
CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest(f.energies) WITH ORDINALITY AS u (value, n)) e
LEFT JOIN LATERAL (SELECT z.size FROM study_size z WHERE z.study_id = s.id AND z.method_key = t.method_key AND 
(SELECT abs(o.errors[e.key + 1]) + coalesce(o.reference_error, 2e-8) <= s.tolerance FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.size) AND (z.next_size IS NULL OR 
(SELECT abs(o.errors[e.key + 1]) + coalesce(o.reference_error, 2e-8) <= s.tolerance FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.next_size)) AND (z.size_after_next IS NULL OR 
(SELECT abs(o.errors[e.key + 1]) + coalesce(o.reference_error, 2e-8) <= s.tolerance FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = z.size_after_next))
ORDER BY z.size LIMIT 1) c ON true LEFT JOIN result r ON r.problem_key = m.problem_key AND r.method_key = t.method_key AND r.requested_size = c.size
LEFT JOIN worker w ON w.id = r.worker_id
WHERE EXISTS (SELECT 1 FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key);

CREATE OR REPLACE VIEW reference_levels AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.key AS v, e.value AS energy,
       CASE WHEN NOT f.de_is_unknown THEN f.de - e.value END AS binding,
       f.error_estimates[e.key + 1] AS error_estimate, f.message, f.uncertainties[e.key + 1] AS uncertainty
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN reference f ON f.problem_key = m.problem_key
CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest(f.energies) WITH ORDINALITY AS u (value, n)) e;

INSERT INTO "__EFMigrationsHistory" (migration_id, product_version)
VALUES ('20261221000128_UncertaintiesAndLeases', '10.0.15');

