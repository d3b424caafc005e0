CREATE TABLE fit_score (analysis_id bigint NOT NULL, terms REAL, p REAL, q REAL, r_ref REAL, adiabatic_1_terms REAL, adiabatic_2_terms REAL, centrifugal_1_terms REAL, centrifugal_2_terms REAL, line_count REAL, parameter_count REAL, chi_squared REAL, dimensionless_rms REAL, converged REAL, turns_over REAL, lines_without_level REAL);
CREATE INDEX ix_fit_score_analysis_id ON fit_score (analysis_id);
INSERT INTO item_table VALUES ('fit_score');

CREATE TABLE fit_parameter (analysis_id bigint NOT NULL, place INTEGER, value REAL, uncertainty REAL);
CREATE INDEX ix_fit_parameter_analysis_id ON fit_parameter (analysis_id);
INSERT INTO item_table VALUES ('fit_parameter');

CREATE TABLE fit_residual (analysis_id bigint NOT NULL, mass_number_1 INTEGER, mass_number_2 INTEGER, kind INTEGER, v_upper INTEGER, j_upper INTEGER, v_lower INTEGER, j_lower INTEGER, status INTEGER, line REAL, wavenumber REAL, uncertainty REAL, residual REAL);
CREATE INDEX ix_fit_residual_analysis_id ON fit_residual (analysis_id);
INSERT INTO item_table VALUES ('fit_residual');

CREATE TABLE fit_level (analysis_id bigint NOT NULL, isotopologue INTEGER, mass_number_1 INTEGER, mass_number_2 INTEGER, v INTEGER, j INTEGER, extrapolated INTEGER, term_value REAL, uncertainty REAL, binding_energy REAL, priority REAL, share_left REAL);
CREATE INDEX ix_fit_level_analysis_id ON fit_level (analysis_id);
INSERT INTO item_table VALUES ('fit_level');

CREATE VIEW fits AS
SELECT s.name AS study, p.label AS molecule, a.potential, json_extract(nullif(p.options, ''), '$.variant') AS variant, CAST(e.terms AS integer) AS terms, e.p, e.q, e.r_ref, CAST(e.adiabatic_1_terms AS integer) AS adiabatic_1_terms, CAST(e.adiabatic_2_terms AS integer) AS adiabatic_2_terms, CAST(e.centrifugal_1_terms AS integer) AS centrifugal_1_terms, CAST(e.centrifugal_2_terms AS integer) AS centrifugal_2_terms, CAST(e.line_count AS integer) AS line_count, CAST(e.parameter_count AS integer) AS parameter_count, e.chi_squared, e.dimensionless_rms, CAST(e.converged AS integer) AS converged, CAST(e.turns_over AS integer) AS turns_over, CAST(e.lines_without_level AS integer) AS lines_without_level, a.parameters, a.message, a.seconds
FROM study s CROSS JOIN study_analysis p ON p.study_id = s.id AND p.kind = 'fit'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN fit_score e ON e.analysis_id = a.id;

CREATE VIEW fit_residuals AS
SELECT s.name AS study, p.label AS molecule, a.potential, json_extract(nullif(p.options, ''), '$.variant') AS variant, CAST(e.line AS integer) AS line, e.mass_number_1, e.mass_number_2, CASE e.kind WHEN 0 THEN 'within' WHEN 1 THEN 'free upper' WHEN 2 THEN 'free lower' ELSE 'binding' END AS kind, nullif(e.v_upper, -1) AS v_upper, nullif(e.j_upper, -1) AS j_upper, nullif(e.v_lower, -1) AS v_lower, nullif(e.j_lower, -1) AS j_lower, e.wavenumber, e.uncertainty, e.residual, CASE e.status WHEN 0 THEN 'fitted' WHEN 1 THEN 'misassigned' WHEN 2 THEN 'alone' ELSE 'no level' END AS status
FROM study s CROSS JOIN study_analysis p ON p.study_id = s.id AND p.kind = 'fit'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN fit_residual e ON e.analysis_id = a.id;

CREATE VIEW fit_levels AS
SELECT s.name AS study, p.label AS molecule, a.potential, json_extract(nullif(p.options, ''), '$.variant') AS variant, e.mass_number_1, e.mass_number_2, e.v, e.j, e.extrapolated, e.term_value, e.uncertainty
FROM study s CROSS JOIN study_analysis p ON p.study_id = s.id AND p.kind = 'fit'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN fit_level e ON e.analysis_id = a.id;


INSERT INTO "__EFMigrationsHistory" ("migration_id", "product_version")
VALUES ('20261225093000_Fits', '10.0.15');

