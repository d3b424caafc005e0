CREATE TABLE analysis (
    analysis_key text COLLATE "C" NOT NULL,
    id bigint NOT NULL,
    failed boolean NOT NULL,
    message text,
    seconds double precision NOT NULL,
    worker_id integer NOT NULL,
    stored_at double precision NOT NULL,
    CONSTRAINT pk_analysis PRIMARY KEY (analysis_key)
);

CREATE TABLE level_property (
    analysis_id bigint NOT NULL,
    b_v double precision[],
    d_v double precision[],
    energy double precision[],
    h_v double precision[],
    kinetic_energy double precision[],
    l_v double precision[],
    m_v double precision[],
    mean_r double precision[],
    mean_r2 double precision[],
    n_v double precision[],
    o_v double precision[],
    r_inner double precision[],
    r_outer double precision[],
    v smallint[]
);

CREATE TABLE line (
    analysis_id bigint NOT NULL,
    e_lower double precision[],
    einstein_a double precision[],
    flags smallint[],
    intensity double precision[],
    j_lower smallint[],
    j_upper smallint[],
    moment double precision[],
    moment_error double precision[],
    v_lower smallint[],
    v_upper smallint[],
    wavenumber double precision[]
);

CREATE TABLE line_level (
    analysis_id bigint NOT NULL,
    energy double precision[],
    is_f smallint[],
    j smallint[],
    lifetime double precision[],
    v smallint[],
    weight double precision[]
);

CREATE TABLE line_summary (
    analysis_id bigint NOT NULL,
    line_count double precision[],
    noise_count double precision[],
    partition_function double precision[],
    removed_by_j double precision[],
    removed_by_threshold double precision[],
    removed_by_v double precision[],
    removed_by_wavenumber double precision[],
    temperature double precision[]
);

CREATE TABLE molecule_constant (
    alpha_e double precision[],
    analysis_id bigint NOT NULL,
    b_e double precision[],
    d0 double precision[],
    omega_e double precision[],
    omega_e_x_e double precision[],
    scattering_length double precision[],
    scattering_length_uncertainty double precision[]
);

CREATE TABLE partition_point (
    analysis_id bigint NOT NULL,
    partition_function double precision[],
    temperature double precision[]
);

CREATE TABLE resonance (
    above_limit double precision[],
    analysis_id bigint NOT NULL,
    energy double precision[],
    error_estimate double precision[],
    lifetime double precision[],
    uncertainty double precision[],
    v smallint[],
    width double precision[]
);

CREATE TABLE stick (
    analysis_id bigint NOT NULL,
    intensity double precision[],
    wavenumber double precision[]
);

CREATE TABLE study_analysis (
    study_id integer NOT NULL,
    ordinal integer NOT NULL,
    molecule integer NOT NULL,
    kind text NOT NULL,
    label text NOT NULL,
    analysis_key text COLLATE "C" NOT NULL,
    options text NOT NULL,
    curve_key text COLLATE "C",
    cost double precision NOT NULL,
    CONSTRAINT pk_study_analysis PRIMARY KEY (study_id, ordinal)
);

CREATE UNIQUE INDEX ix_analysis_id ON analysis (id);

CREATE INDEX ix_level_property_analysis_id ON level_property (analysis_id);

CREATE INDEX ix_line_analysis_id ON line (analysis_id);

CREATE INDEX ix_line_level_analysis_id ON line_level (analysis_id);

CREATE INDEX ix_line_summary_analysis_id ON line_summary (analysis_id);

CREATE INDEX ix_molecule_constant_analysis_id ON molecule_constant (analysis_id);

CREATE INDEX ix_partition_point_analysis_id ON partition_point (analysis_id);

CREATE INDEX ix_resonance_analysis_id ON resonance (analysis_id);

CREATE INDEX ix_stick_analysis_id ON stick (analysis_id);

CREATE INDEX ix_study_analysis_study_id_molecule ON study_analysis (study_id, molecule);

CREATE VIEW quasibound AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.v, nullif(e.energy, 'NaN') AS energy, nullif(e.above_limit, 'NaN') AS above_limit, nullif(e.width, 'NaN') AS width, nullif(e.lifetime, 'NaN') AS lifetime, nullif(e.error_estimate, 'NaN') AS error_estimate, nullif(e.uncertainty, 'NaN') AS uncertainty
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'quasibound'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN resonance x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.v, x.energy, x.above_limit, x.width, x.lifetime, x.error_estimate, x.uncertainty) AS e (v, energy, above_limit, width, lifetime, error_estimate, uncertainty);
CREATE VIEW level_properties AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.v, nullif(e.energy, 'NaN') AS energy, nullif(e.mean_r, 'NaN') AS mean_r, nullif(e.mean_r2, 'NaN') AS mean_r2, nullif(e.r_inner, 'NaN') AS r_inner, nullif(e.r_outer, 'NaN') AS r_outer, nullif(e.kinetic_energy, 'NaN') AS kinetic_energy, nullif(e.b_v, 'NaN') AS b_v, nullif(e.d_v, 'NaN') AS d_v, nullif(e.h_v, 'NaN') AS h_v, nullif(e.l_v, 'NaN') AS l_v, nullif(e.m_v, 'NaN') AS m_v, nullif(e.n_v, 'NaN') AS n_v, nullif(e.o_v, 'NaN') AS o_v
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'properties'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN level_property x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.v, x.energy, x.mean_r, x.mean_r2, x.r_inner, x.r_outer, x.kinetic_energy, x.b_v, x.d_v, x.h_v, x.l_v, x.m_v, x.n_v, x.o_v) AS e (v, energy, mean_r, mean_r2, r_inner, r_outer, kinetic_energy, b_v, d_v, h_v, l_v, m_v, n_v, o_v);
CREATE VIEW constants AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, nullif(e.d0, 'NaN') AS d0, nullif(e.omega_e, 'NaN') AS omega_e, nullif(e.omega_e_x_e, 'NaN') AS omega_e_x_e, nullif(e.b_e, 'NaN') AS b_e, nullif(e.alpha_e, 'NaN') AS alpha_e, nullif(e.scattering_length, 'NaN') AS scattering_length, nullif(e.scattering_length_uncertainty, 'NaN') AS scattering_length_uncertainty
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'constants'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN molecule_constant x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.d0, x.omega_e, x.omega_e_x_e, x.b_e, x.alpha_e, x.scattering_length, x.scattering_length_uncertainty) AS e (d0, omega_e, omega_e_x_e, b_e, alpha_e, scattering_length, scattering_length_uncertainty);
CREATE VIEW lines AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, e.v_upper, e.j_upper, e.v_lower, e.j_lower, e.wavenumber, e.einstein_a, e.intensity, e.e_lower, e.moment, e.moment_error, e.flags >> 2 AS noise, CASE WHEN e.flags & 1 = 0 THEN 'e' ELSE 'f' END AS parity_upper, CASE WHEN e.flags & 2 = 0 THEN 'e' ELSE 'f' END AS parity_lower
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN line x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.v_upper, x.j_upper, x.v_lower, x.j_lower, x.flags, x.wavenumber, x.einstein_a, x.intensity, x.e_lower, x.moment, x.moment_error) AS e (v_upper, j_upper, v_lower, j_lower, flags, wavenumber, einstein_a, intensity, e_lower, moment, moment_error);
CREATE VIEW line_lists AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, nullif(e.temperature, 'NaN') AS temperature, nullif(e.partition_function, 'NaN') AS partition_function, CAST(e.line_count AS bigint) AS line_count, CAST(e.noise_count AS bigint) AS noise_count, CAST(e.removed_by_j AS bigint) AS removed_by_j, CAST(e.removed_by_v AS bigint) AS removed_by_v, CAST(e.removed_by_wavenumber AS bigint) AS removed_by_wavenumber, CAST(e.removed_by_threshold AS bigint) AS removed_by_threshold, a.message, a.seconds
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN line_summary x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.temperature, x.partition_function, x.line_count, x.noise_count, x.removed_by_j, x.removed_by_v, x.removed_by_wavenumber, x.removed_by_threshold) AS e (temperature, partition_function, line_count, noise_count, removed_by_j, removed_by_v, removed_by_wavenumber, removed_by_threshold);
CREATE VIEW lifetimes AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, e.v, e.j, CASE WHEN e.is_f & 1 = 0 THEN 'e' ELSE 'f' END AS parity, e.energy, CAST(e.weight AS bigint) AS weight, nullif(e.lifetime, 'NaN') AS lifetime
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN line_level x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.v, x.j, x.is_f, x.energy, x.weight, x.lifetime) AS e (v, j, is_f, energy, weight, lifetime);
CREATE VIEW partition_functions AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, nullif(e.temperature, 'NaN') AS temperature, nullif(e.partition_function, 'NaN') AS partition_function
FROM study s JOIN study_molecule m ON m.study_id = s.id
JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN partition_point x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.temperature, x.partition_function) AS e (temperature, partition_function);


DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT name, attname FROM unnest(ARRAY['analysis', 'resonance', 'level_property', 'molecule_constant', 'line', 'line_level', 'line_summary', 'partition_point', 'stick']) AS name JOIN pg_attribute ON attrelid = to_regclass(name)
                JOIN pg_type ON pg_type.oid = atttypid WHERE typcategory = 'A' LOOP
        EXECUTE format('ALTER TABLE %I ALTER %I SET STORAGE EXTERNAL, ALTER %2$I SET STATISTICS 0', item.name, item.attname);
    END LOOP;
    FOR item IN SELECT heir.name, CAST(relowner AS regrole) AS owner, CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role,
                       CASE WHEN privilege_type = 'UPDATE' THEN 'UPDATE, DELETE' ELSE privilege_type END AS privileges
                FROM (SELECT unnest(ARRAY['analysis', 'resonance', 'level_property', 'molecule_constant', 'line', 'line_level', 'line_summary', 'partition_point', 'stick']), 'series' UNION ALL SELECT 'study_analysis', 'study_molecule'
                      UNION ALL SELECT unnest(ARRAY['quasibound', 'level_properties', 'constants', 'lines', 'line_lists', 'lifetimes', 'partition_functions']), 'reference_levels') heir (name, forebear)
                JOIN pg_class ON pg_class.oid = to_regclass(heir.forebear), aclexplode(coalesce(relacl, acldefault('r', relowner))) LOOP
        EXECUTE format('ALTER TABLE %I OWNER TO %s; GRANT %s ON %1$I TO %4$s', item.name, item.owner, item.privileges, item.role);
    END LOOP;
END $$;

INSERT INTO "__EFMigrationsHistory" (migration_id, product_version)
VALUES ('20261221063741_Analyses', '10.0.15');

