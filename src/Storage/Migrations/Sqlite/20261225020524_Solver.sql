ALTER TABLE "solve" ADD "matrix_free" INTEGER NOT NULL DEFAULT 0;

DROP VIEW solves;
CREATE VIEW solves AS
SELECT s.name AS study, m.problem_key || '-' || t.method_key || '-' || (r.id & 1048575) AS solve_id, m.name AS molecule, m.potential, coalesce(c.parameters, m.parameters) AS parameters,
       m.j, t.method, t.options, r.size, CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END AS status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
       m.variant, m.reduced_mass, r.expected_count, r.spurious_count,
       coalesce(r.message, CASE WHEN r.status = 1 THEN 'found only ' || r.level_count || ' of ' || r.expected_count || ' bound levels' END) AS message,
       r.repeats, CASE WHEN r.matrix_free THEN 'matrix-free' WHEN t.method = 'dvr' AND r.seconds IS NOT NULL THEN 'dense' END AS solver
FROM study s JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_method t ON t.study_id = s.id
CROSS JOIN series x ON x.problem_key = m.problem_key AND x.method_key = t.method_key
CROSS JOIN json_each(t.sizes) z
CROSS JOIN solve r ON r.id = (x.id << 20) + z.value

LEFT JOIN curve c ON c.curve_key = m.curve_key
LEFT JOIN worker w ON w.id = r.worker_id;

DROP VIEW convergence;
CREATE VIEW convergence AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
       m.variant, t.options, w.cpu, s.tolerance, CASE WHEN r.matrix_free THEN 'matrix-free' WHEN t.method = 'dvr' AND r.seconds IS NOT NULL THEN 'dense' END AS solver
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
LEFT JOIN worker w ON w.id = r.worker_id
WHERE (s.v_max IS NULL OR e.key BETWEEN s.v_min AND s.v_max)
  AND (s.except_last = 0 OR e.key < f.level_count - s.except_last)
  AND (s.bound_by = 0 OR f.de - CAST(e.value AS REAL) > s.bound_by);

INSERT INTO "__EFMigrationsHistory" ("migration_id", "product_version")
VALUES ('20261225020524_Solver', '10.0.15');

