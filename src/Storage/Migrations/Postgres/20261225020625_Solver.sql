ALTER TABLE series ADD matrix_free boolean[];

CREATE OR REPLACE VIEW solves AS
SELECT s.name AS study, m.problem_key || '-' || t.method_key || '-' || r.requested_size AS solve_id, m.name AS molecule, m.potential, coalesce(c.parameters, m.parameters) AS parameters,
       m.j, t.method, t.options, r.size, CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END AS status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
       m.variant, m.reduced_mass, r.expected_count, r.spurious_count,
       coalesce(r.message, CASE WHEN r.status = 1 THEN 'found only ' || r.level_count || ' of ' || r.expected_count || ' bound levels' END) AS message,
       r.repeats, CASE WHEN x.matrix_free[n.i] THEN 'matrix-free' WHEN t.method = 'dvr' AND r.seconds IS NOT NULL THEN 'dense' END AS solver
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id
JOIN series x ON x.problem_key = CAST(m.problem_key AS uuid) AND x.method_key = t.method_key
CROSS JOIN LATERAL ROWS FROM (point(s.id + m.ordinal, t.ordinal), CAST(x.facts[:] AS int[]), CAST(x.counts[:] AS int2[]), CAST(x.measures[:] AS float8[]))
    AS a (fence, facts, counts, measures)
JOIN LATERAL unnest(CASE WHEN a.fence IS NOT NULL THEN x.sizes END) WITH ORDINALITY AS n (requested_size, i) ON n.requested_size = ANY (t.sizes)
CROSS JOIN LATERAL (SELECT n.requested_size, a.facts[3 * n.i - 2] AS size, CAST(a.counts[5 * n.i - 4] AS integer) AS status,
a.facts[3 * n.i - 1] AS worker_id, CAST(a.counts[5 * n.i - 3] AS integer) AS level_count, CASE WHEN CAST(a.counts[5 * n.i - 0] AS integer) > 0 THEN CAST(a.counts[5 * n.i - 2] AS integer) END AS expected_count,
CAST(a.counts[5 * n.i - 1] AS integer) AS spurious_count, CAST(a.counts[5 * n.i - 0] AS integer) AS repeats, CASE WHEN CAST(a.counts[5 * n.i - 3] AS integer) > 0 THEN a.measures[2 * n.i - 1] END AS max_error,
CASE WHEN CAST(a.counts[5 * n.i - 0] AS integer) > 0 THEN a.measures[2 * n.i] END AS seconds, x.messages[n.i] AS message) r

LEFT JOIN curve c ON c.curve_key = m.curve_key
LEFT JOIN worker w ON w.id = r.worker_id;

CREATE OR REPLACE VIEW convergence AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
       m.variant, t.options, w.cpu, s.tolerance, CASE WHEN x.matrix_free[n.i] THEN 'matrix-free' WHEN t.method = 'dvr' AND r.seconds IS NOT NULL THEN 'dense' END AS solver
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id
CROSS JOIN LATERAL (SELECT * FROM series WHERE problem_key = CAST(m.problem_key AS uuid) AND method_key = t.method_key OFFSET 0) x
JOIN reference_spectrum f ON f.problem_key = x.problem_key
CROSS JOIN LATERAL (
    SELECT point(0, x.failed) AS fence, x.judged_by = t.rule_key AS judged, x.converged[:] AS converged, x.sizes[:] AS sizes, x.facts[:] AS facts,
           x.counts[:] AS counts, x.measures[:] AS measures, t.sizes[1] = 0 AS first_stands_alone,
           CASE WHEN x.judged_by IS DISTINCT FROM t.rule_key THEN (coalesce(x.energies, coalesce(x.reference, f.energies)))[:] END AS energies, CASE WHEN x.judged_by IS DISTINCT FROM t.rule_key THEN (coalesce(x.reference, f.energies))[:] END AS reference,
           CASE WHEN x.judged_by IS DISTINCT FROM t.rule_key THEN ARRAY(SELECT array_position(own.sizes, size) FROM (SELECT x.sizes[:] AS sizes OFFSET 0) own, unnest(t.sizes) AS size) END AS places
    WHERE x.sizes && t.sizes OFFSET 0) a
CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest(f.energies) WITH ORDINALITY AS u (value, n)) e
CROSS JOIN LATERAL (
    SELECT CASE WHEN a.judged AND a.fence IS NOT NULL THEN array_position(a.sizes, a.converged[e.key + 1]) ELSE (
        SELECT a.places[k] FROM (SELECT generate_series(1, cardinality(a.places)) AS k) planned
        WHERE (e.key < a.counts[5 * a.places[k] - 3] AND abs(a.energies[a.facts[3 * a.places[k]] + e.key + 1] - a.reference[e.key + 1]) + x.reference_error <= s.tolerance)
          AND ((k = 1 AND a.first_stands_alone)
            OR ((k + 1 > cardinality(a.places) OR (e.key < a.counts[5 * a.places[k + 1] - 3] AND abs(a.energies[a.facts[3 * a.places[k + 1]] + e.key + 1] - a.reference[e.key + 1]) + x.reference_error <= s.tolerance))
            AND (k + 2 > cardinality(a.places) OR (e.key < a.counts[5 * a.places[k + 2] - 3] AND abs(a.energies[a.facts[3 * a.places[k + 2]] + e.key + 1] - a.reference[e.key + 1]) + x.reference_error <= s.tolerance))))
        LIMIT 1) END AS i OFFSET 0) n
CROSS JOIN LATERAL (SELECT a.facts[3 * n.i - 2] AS size, a.facts[3 * n.i - 1] AS worker_id, a.measures[2 * n.i] AS seconds) r
LEFT JOIN worker w ON w.id = r.worker_id
WHERE (s.v_max IS NULL OR e.key BETWEEN s.v_min AND s.v_max)
  AND (s.except_last = 0 OR e.key < f.level_count - s.except_last)
  AND (s.bound_by = 0 OR f.de - e.value > s.bound_by);

CREATE OR REPLACE VIEW levels AS
SELECT s.name AS study, m.problem_key || '-' || t.method_key || '-' || r.requested_size AS solve_id, m.name AS molecule, m.potential, m.j, t.method, r.size,
       e.key AS v, e.value AS energy, e.value - CAST(r.reference[e.key + 1] AS double precision) AS error, m.variant, t.options, CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END AS status
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id
JOIN series x ON x.problem_key = CAST(m.problem_key AS uuid) AND x.method_key = t.method_key
LEFT JOIN reference_spectrum f ON f.problem_key = x.problem_key
CROSS JOIN LATERAL ROWS FROM (point(s.id + m.ordinal, t.ordinal), array_cat(x.facts, NULL), array_cat(x.counts, NULL), array_cat((coalesce(x.energies, coalesce(x.reference, f.energies))), NULL), array_cat((coalesce(x.reference, f.energies)), NULL))
    AS a (fence, facts, counts, energies, reference)
JOIN LATERAL unnest(CASE WHEN a.fence IS NOT NULL THEN x.sizes END) WITH ORDINALITY AS n (requested_size, i) ON n.requested_size = ANY (t.sizes)
CROSS JOIN LATERAL (SELECT n.requested_size, a.facts[3 * n.i - 2] AS size, CAST(a.counts[5 * n.i - 4] AS integer) AS status,
a.reference, a.energies[a.facts[3 * n.i] + 1 : a.facts[3 * n.i] + CAST(a.counts[5 * n.i - 3] AS integer)] AS energies) r
CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest(CASE WHEN a.fence IS NOT NULL THEN r.energies END) WITH ORDINALITY AS u (value, n)) e;

INSERT INTO "__EFMigrationsHistory" (migration_id, product_version)
VALUES ('20261225020625_Solver', '10.0.15');

