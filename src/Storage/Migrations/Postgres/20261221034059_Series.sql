ALTER TABLE study_molecule ADD atoms text;

ALTER TABLE study_molecule ADD curve_key text COLLATE "C";

ALTER TABLE study_molecule ADD weight integer;

ALTER TABLE study_method ADD rule_key bigint NOT NULL DEFAULT 0;

ALTER TABLE study_method ADD sizes integer[] NOT NULL DEFAULT ARRAY[]::integer[];

ALTER TABLE study_method ADD until_converged boolean NOT NULL DEFAULT FALSE;

ALTER TABLE study ADD fresh_since double precision;

ALTER TABLE study ADD plan_key text COLLATE "C";

ALTER TABLE study ADD spared_before bigint NOT NULL DEFAULT 0;

ALTER TABLE batch ADD lease_ends double precision;

ALTER TABLE batch ADD spared integer NOT NULL DEFAULT 0;

CREATE TABLE curve (
    curve_key text COLLATE "C" NOT NULL,
    parameters text NOT NULL,
    CONSTRAINT pk_curve PRIMARY KEY (curve_key)
);

CREATE TABLE reference_spectrum (
    problem_key uuid NOT NULL,
    de double precision NOT NULL,
    level_count integer NOT NULL,
    de_is_unknown boolean NOT NULL,
    message text,
    energies double precision[] NOT NULL,
    error_estimates real[] NOT NULL,
    uncertainties double precision[],
    CONSTRAINT pk_reference_spectrum PRIMARY KEY (problem_key)
);

CREATE TABLE series (
    problem_key uuid NOT NULL,
    method_key text COLLATE "C" NOT NULL,
    sizes integer[] NOT NULL,
    facts integer[] NOT NULL,
    counts smallint[] NOT NULL,
    measures double precision[] NOT NULL,
    stored_at double precision[] NOT NULL,
    messages text[],
    energies double precision[],
    reference_error double precision NOT NULL,
    failed integer NOT NULL,
    reference double precision[],
    judged_by bigint,
    converged smallint[],
    CONSTRAINT pk_series PRIMARY KEY (problem_key, method_key)
);

CREATE TABLE sweep_stop (
    problem_key uuid NOT NULL,
    method_key text COLLATE "C" NOT NULL,
    rule_key bigint NOT NULL,
    size integer NOT NULL,
    reason text NOT NULL,
    stored_at double precision NOT NULL,
    CONSTRAINT pk_sweep_stop PRIMARY KEY (problem_key, method_key, rule_key)
);

CREATE INDEX ix_series_failed ON series (failed) WHERE failed > 0;

DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(attrelid AS regclass) AS name, attname FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
                WHERE attrelid IN (CAST('series' AS regclass), CAST('reference_spectrum' AS regclass)) AND typcategory = 'A' AND attname <> 'messages' LOOP
        EXECUTE format('ALTER TABLE %s ALTER %I SET STORAGE EXTERNAL, ALTER %2$I SET STATISTICS 0', item.name, item.attname);
    END LOOP;
    BEGIN
        EXECUTE 'ALTER TABLE series ALTER energies SET COMPRESSION lz4, ALTER energies SET STORAGE EXTENDED';
    EXCEPTION WHEN feature_not_supported OR syntax_error THEN
        NULL;
    END;
END $$;

-- The results are converted here.

CREATE OR REPLACE VIEW solves AS
SELECT s.name AS study, m.problem_key || '-' || t.method_key || '-' || r.requested_size AS solve_id, m.name AS molecule, m.potential, coalesce(c.parameters, m.parameters) AS parameters,
       m.j, t.method, t.options, r.size, CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END AS status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
       m.variant, m.reduced_mass, r.expected_count, r.spurious_count,
       coalesce(r.message, CASE WHEN r.status = 1 THEN 'found only ' || r.level_count || ' of ' || r.expected_count || ' bound levels' END) AS message,
       r.repeats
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

CREATE OR REPLACE VIEW levels AS
SELECT s.name AS study, m.problem_key || '-' || t.method_key || '-' || r.requested_size AS solve_id, m.name AS molecule, m.potential, m.j, t.method, r.size,
       e.key AS v, e.value AS energy, e.value - CAST(r.reference[e.key + 1] AS double precision) AS error, m.variant, t.options, CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END AS status
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id
JOIN series x ON x.problem_key = CAST(m.problem_key AS uuid) AND x.method_key = t.method_key
LEFT JOIN reference_spectrum f ON f.problem_key = x.problem_key
CROSS JOIN LATERAL ROWS FROM (point(s.id + m.ordinal, t.ordinal), CAST(x.facts[:] AS int[]), CAST(x.counts[:] AS int2[]), CAST((coalesce(x.energies, coalesce(x.reference, f.energies)))[:] AS float8[]), CAST((coalesce(x.reference, f.energies))[:] AS float8[]))
    AS a (fence, facts, counts, energies, reference)
JOIN LATERAL unnest(CASE WHEN a.fence IS NOT NULL THEN x.sizes END) WITH ORDINALITY AS n (requested_size, i) ON n.requested_size = ANY (t.sizes)
CROSS JOIN LATERAL (SELECT n.requested_size, a.facts[3 * n.i - 2] AS size, CAST(a.counts[5 * n.i - 4] AS integer) AS status,
a.reference, a.energies[a.facts[3 * n.i] + 1 : a.facts[3 * n.i] + CAST(a.counts[5 * n.i - 3] AS integer)] AS energies) r
CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest(CASE WHEN a.fence IS NOT NULL THEN r.energies END) WITH ORDINALITY AS u (value, n)) e;

CREATE OR REPLACE VIEW convergence AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
       m.variant, t.options, w.cpu, s.tolerance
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
LEFT JOIN worker w ON w.id = r.worker_id;

CREATE OR REPLACE VIEW reference_levels AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.key AS v, e.value AS energy,
       CASE WHEN NOT f.de_is_unknown THEN f.de - e.value END AS binding,
       CAST(f.error_estimates[e.key + 1] AS double precision) AS error_estimate, f.message, CAST(f.uncertainties[e.key + 1] AS double precision) AS uncertainty
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN reference_spectrum f ON f.problem_key = CAST(m.problem_key AS uuid)
CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest(f.energies) WITH ORDINALITY AS u (value, n)) e;

CREATE OR REPLACE VIEW molecule_parameters AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, p.key AS name,
       CAST(p.value AS text)::double precision AS value FROM study s JOIN study_molecule m ON m.study_id = s.id LEFT JOIN curve c ON c.curve_key = m.curve_key CROSS JOIN LATERAL json_each(CAST(coalesce(c.parameters, m.parameters) AS json)) p WHERE json_typeof(p.value) = 'number';

CREATE VIEW stops AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, t.method, t.options, p.size, p.reason
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_method t ON t.study_id = s.id AND t.until_converged
JOIN sweep_stop p ON p.problem_key = CAST(m.problem_key AS uuid) AND p.method_key = t.method_key AND p.rule_key = t.rule_key;

DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT heir.name, privilege_type, CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM (VALUES ('series', 'result'), ('reference_spectrum', 'result'), ('sweep_stop', 'result'), ('curve', 'result'), ('stops', 'convergence')) heir (name, forebear)
                JOIN pg_class ON pg_class.oid = to_regclass(heir.forebear), aclexplode(relacl) LOOP
        EXECUTE format('GRANT %s ON %I TO %s', item.privilege_type, item.name, item.role);
    END LOOP;
    FOR item IN SELECT name, CAST(relowner AS regrole) AS role FROM pg_class, unnest(ARRAY['series', 'reference_spectrum', 'sweep_stop', 'curve', 'stops']) AS name
                WHERE oid = to_regclass('result') LOOP
        EXECUTE format('ALTER TABLE %I OWNER TO %s', item.name, item.role);
    END LOOP;
END $$;

DROP TABLE reference;

DROP TABLE result;

DROP TABLE study_size;

DROP INDEX ix_study_molecule_problem_key;

INSERT INTO "__EFMigrationsHistory" (migration_id, product_version)
VALUES ('20261221034059_Series', '10.0.15');

