CREATE TABLE fit_score (analysis_id bigint NOT NULL, terms double precision[], p double precision[], q double precision[], r_ref double precision[], adiabatic_1_terms double precision[], adiabatic_2_terms double precision[], centrifugal_1_terms double precision[], centrifugal_2_terms double precision[], line_count double precision[], parameter_count double precision[], chi_squared double precision[], dimensionless_rms double precision[], converged double precision[], turns_over double precision[], lines_without_level double precision[]);
CREATE INDEX ix_fit_score_analysis_id ON fit_score (analysis_id);
INSERT INTO item_table VALUES ('fit_score');
DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(relowner AS regrole) AS owner, privilege_type,
                       CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
                WHERE oid = to_regclass('resonance') LOOP
        EXECUTE format('ALTER TABLE fit_score OWNER TO %s; GRANT %s ON fit_score TO %s',
                       item.owner, item.privilege_type, item.role);
    END LOOP;
END $$;
CREATE TABLE fit_parameter (analysis_id bigint NOT NULL, place smallint[], value double precision[], uncertainty double precision[]);
CREATE INDEX ix_fit_parameter_analysis_id ON fit_parameter (analysis_id);
INSERT INTO item_table VALUES ('fit_parameter');
DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(relowner AS regrole) AS owner, privilege_type,
                       CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
                WHERE oid = to_regclass('resonance') LOOP
        EXECUTE format('ALTER TABLE fit_parameter OWNER TO %s; GRANT %s ON fit_parameter TO %s',
                       item.owner, item.privilege_type, item.role);
    END LOOP;
END $$;
CREATE TABLE fit_residual (analysis_id bigint NOT NULL, mass_number_1 smallint[], mass_number_2 smallint[], kind smallint[], v_upper smallint[], j_upper smallint[], v_lower smallint[], j_lower smallint[], status smallint[], line double precision[], wavenumber double precision[], uncertainty double precision[], residual double precision[]);
CREATE INDEX ix_fit_residual_analysis_id ON fit_residual (analysis_id);
INSERT INTO item_table VALUES ('fit_residual');
DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(relowner AS regrole) AS owner, privilege_type,
                       CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
                WHERE oid = to_regclass('resonance') LOOP
        EXECUTE format('ALTER TABLE fit_residual OWNER TO %s; GRANT %s ON fit_residual TO %s',
                       item.owner, item.privilege_type, item.role);
    END LOOP;
END $$;
CREATE TABLE fit_level (analysis_id bigint NOT NULL, isotopologue smallint[], mass_number_1 smallint[], mass_number_2 smallint[], v smallint[], j smallint[], extrapolated smallint[], term_value double precision[], uncertainty double precision[], binding_energy double precision[], priority double precision[], share_left double precision[]);
CREATE INDEX ix_fit_level_analysis_id ON fit_level (analysis_id);
INSERT INTO item_table VALUES ('fit_level');
DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(relowner AS regrole) AS owner, privilege_type,
                       CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
                WHERE oid = to_regclass('resonance') LOOP
        EXECUTE format('ALTER TABLE fit_level OWNER TO %s; GRANT %s ON fit_level TO %s',
                       item.owner, item.privilege_type, item.role);
    END LOOP;
END $$;
CREATE VIEW fits AS
SELECT s.name AS study, p.label AS molecule, a.potential, CAST(nullif(p.options, '') AS json) ->> 'variant' AS variant, CAST(nullif(e.terms, 'NaN') AS bigint) AS terms, nullif(e.p, 'NaN') AS p, nullif(e.q, 'NaN') AS q, nullif(e.r_ref, 'NaN') AS r_ref, CAST(nullif(e.adiabatic_1_terms, 'NaN') AS bigint) AS adiabatic_1_terms, CAST(nullif(e.adiabatic_2_terms, 'NaN') AS bigint) AS adiabatic_2_terms, CAST(nullif(e.centrifugal_1_terms, 'NaN') AS bigint) AS centrifugal_1_terms, CAST(nullif(e.centrifugal_2_terms, 'NaN') AS bigint) AS centrifugal_2_terms, CAST(nullif(e.line_count, 'NaN') AS bigint) AS line_count, CAST(nullif(e.parameter_count, 'NaN') AS bigint) AS parameter_count, nullif(e.chi_squared, 'NaN') AS chi_squared, nullif(e.dimensionless_rms, 'NaN') AS dimensionless_rms, CAST(nullif(e.converged, 'NaN') AS bigint) AS converged, CAST(nullif(e.turns_over, 'NaN') AS bigint) AS turns_over, CAST(nullif(e.lines_without_level, 'NaN') AS bigint) AS lines_without_level, a.parameters, a.message, a.seconds
FROM study s JOIN study_analysis p ON p.study_id = s.id AND p.kind = 'fit'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN fit_score x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.terms, x.p, x.q, x.r_ref, x.adiabatic_1_terms, x.adiabatic_2_terms, x.centrifugal_1_terms, x.centrifugal_2_terms, x.line_count, x.parameter_count, x.chi_squared, x.dimensionless_rms, x.converged, x.turns_over, x.lines_without_level) AS e (terms, p, q, r_ref, adiabatic_1_terms, adiabatic_2_terms, centrifugal_1_terms, centrifugal_2_terms, line_count, parameter_count, chi_squared, dimensionless_rms, converged, turns_over, lines_without_level);
DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(relowner AS regrole) AS owner, privilege_type,
                       CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
                WHERE oid = to_regclass('quasibound') LOOP
        EXECUTE format('ALTER TABLE fits OWNER TO %s; GRANT %s ON fits TO %s',
                       item.owner, item.privilege_type, item.role);
    END LOOP;
END $$;
CREATE VIEW fit_residuals AS
SELECT s.name AS study, p.label AS molecule, a.potential, CAST(nullif(p.options, '') AS json) ->> 'variant' AS variant, CAST(nullif(e.line, 'NaN') AS bigint) AS line, e.mass_number_1, e.mass_number_2, CASE e.kind WHEN 0 THEN 'within' WHEN 1 THEN 'free upper' WHEN 2 THEN 'free lower' ELSE 'binding' END AS kind, nullif(e.v_upper, -1) AS v_upper, nullif(e.j_upper, -1) AS j_upper, nullif(e.v_lower, -1) AS v_lower, nullif(e.j_lower, -1) AS j_lower, nullif(e.wavenumber, 'NaN') AS wavenumber, nullif(e.uncertainty, 'NaN') AS uncertainty, nullif(e.residual, 'NaN') AS residual, CASE e.status WHEN 0 THEN 'fitted' WHEN 1 THEN 'misassigned' WHEN 2 THEN 'alone' ELSE 'no level' END AS status
FROM study s JOIN study_analysis p ON p.study_id = s.id AND p.kind = 'fit'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN fit_residual x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.mass_number_1, x.mass_number_2, x.kind, x.v_upper, x.j_upper, x.v_lower, x.j_lower, x.status, x.line, x.wavenumber, x.uncertainty, x.residual) AS e (mass_number_1, mass_number_2, kind, v_upper, j_upper, v_lower, j_lower, status, line, wavenumber, uncertainty, residual);
DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(relowner AS regrole) AS owner, privilege_type,
                       CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
                WHERE oid = to_regclass('quasibound') LOOP
        EXECUTE format('ALTER TABLE fit_residuals OWNER TO %s; GRANT %s ON fit_residuals TO %s',
                       item.owner, item.privilege_type, item.role);
    END LOOP;
END $$;
CREATE VIEW fit_levels AS
SELECT s.name AS study, p.label AS molecule, a.potential, CAST(nullif(p.options, '') AS json) ->> 'variant' AS variant, e.mass_number_1, e.mass_number_2, e.v, e.j, e.extrapolated, nullif(e.term_value, 'NaN') AS term_value, nullif(e.uncertainty, 'NaN') AS uncertainty
FROM study s JOIN study_analysis p ON p.study_id = s.id AND p.kind = 'fit'
JOIN analysis a ON a.analysis_key = p.analysis_key
JOIN fit_level x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.isotopologue, x.mass_number_1, x.mass_number_2, x.v, x.j, x.extrapolated, x.term_value, x.uncertainty, x.binding_energy, x.priority, x.share_left) AS e (isotopologue, mass_number_1, mass_number_2, v, j, extrapolated, term_value, uncertainty, binding_energy, priority, share_left);
DO $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT CAST(relowner AS regrole) AS owner, privilege_type,
                       CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
                WHERE oid = to_regclass('quasibound') LOOP
        EXECUTE format('ALTER TABLE fit_levels OWNER TO %s; GRANT %s ON fit_levels TO %s',
                       item.owner, item.privilege_type, item.role);
    END LOOP;
END $$;

INSERT INTO "__EFMigrationsHistory" (migration_id, product_version)
VALUES ('20261225093000_Fits', '10.0.15');

