CREATE TABLE "analysis" (
    "analysis_key" TEXT NOT NULL CONSTRAINT "pk_analysis" PRIMARY KEY,
    "id" INTEGER NOT NULL,
    "failed" INTEGER NOT NULL,
    "message" TEXT NULL,
    "seconds" REAL NOT NULL,
    "worker_id" INTEGER NOT NULL,
    "stored_at" REAL NOT NULL
);

CREATE TABLE "level_property" (
    "analysis_id" INTEGER NOT NULL,
    "b_v" REAL NULL,
    "d_v" REAL NULL,
    "energy" REAL NULL,
    "h_v" REAL NULL,
    "kinetic_energy" REAL NULL,
    "l_v" REAL NULL,
    "m_v" REAL NULL,
    "mean_r" REAL NULL,
    "mean_r2" REAL NULL,
    "n_v" REAL NULL,
    "o_v" REAL NULL,
    "r_inner" REAL NULL,
    "r_outer" REAL NULL,
    "v" INTEGER NOT NULL
);

CREATE TABLE "line" (
    "analysis_id" INTEGER NOT NULL,
    "e_lower" REAL NULL,
    "einstein_a" REAL NULL,
    "flags" INTEGER NOT NULL,
    "intensity" REAL NULL,
    "j_lower" INTEGER NOT NULL,
    "j_upper" INTEGER NOT NULL,
    "moment" REAL NULL,
    "moment_error" REAL NULL,
    "v_lower" INTEGER NOT NULL,
    "v_upper" INTEGER NOT NULL,
    "wavenumber" REAL NULL
);

CREATE TABLE "line_level" (
    "analysis_id" INTEGER NOT NULL,
    "energy" REAL NULL,
    "is_f" INTEGER NOT NULL,
    "j" INTEGER NOT NULL,
    "lifetime" REAL NULL,
    "v" INTEGER NOT NULL,
    "weight" REAL NULL
);

CREATE TABLE "line_summary" (
    "analysis_id" INTEGER NOT NULL,
    "line_count" REAL NULL,
    "noise_count" REAL NULL,
    "partition_function" REAL NULL,
    "removed_by_j" REAL NULL,
    "removed_by_threshold" REAL NULL,
    "removed_by_v" REAL NULL,
    "removed_by_wavenumber" REAL NULL,
    "temperature" REAL NULL
);

CREATE TABLE "molecule_constant" (
    "alpha_e" REAL NULL,
    "analysis_id" INTEGER NOT NULL,
    "b_e" REAL NULL,
    "d0" REAL NULL,
    "omega_e" REAL NULL,
    "omega_e_x_e" REAL NULL,
    "scattering_length" REAL NULL,
    "scattering_length_uncertainty" REAL NULL
);

CREATE TABLE "partition_point" (
    "analysis_id" INTEGER NOT NULL,
    "partition_function" REAL NULL,
    "temperature" REAL NULL
);

CREATE TABLE "resonance" (
    "above_limit" REAL NULL,
    "analysis_id" INTEGER NOT NULL,
    "energy" REAL NULL,
    "error_estimate" REAL NULL,
    "lifetime" REAL NULL,
    "uncertainty" REAL NULL,
    "v" INTEGER NOT NULL,
    "width" REAL NULL
);

CREATE TABLE "stick" (
    "analysis_id" INTEGER NOT NULL,
    "intensity" REAL NULL,
    "wavenumber" REAL NULL
);

CREATE TABLE "study_analysis" (
    "study_id" INTEGER NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "molecule" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "analysis_key" TEXT NOT NULL,
    "options" TEXT NOT NULL,
    "curve_key" TEXT NULL,
    "cost" REAL NOT NULL,
    CONSTRAINT "pk_study_analysis" PRIMARY KEY ("study_id", "ordinal")
);

CREATE UNIQUE INDEX "ix_analysis_id" ON "analysis" ("id");

CREATE INDEX "ix_level_property_analysis_id" ON "level_property" ("analysis_id");

CREATE INDEX "ix_line_analysis_id" ON "line" ("analysis_id");

CREATE INDEX "ix_line_level_analysis_id" ON "line_level" ("analysis_id");

CREATE INDEX "ix_line_summary_analysis_id" ON "line_summary" ("analysis_id");

CREATE INDEX "ix_molecule_constant_analysis_id" ON "molecule_constant" ("analysis_id");

CREATE INDEX "ix_partition_point_analysis_id" ON "partition_point" ("analysis_id");

CREATE INDEX "ix_resonance_analysis_id" ON "resonance" ("analysis_id");

CREATE INDEX "ix_stick_analysis_id" ON "stick" ("analysis_id");

CREATE INDEX "ix_study_analysis_study_id_molecule" ON "study_analysis" ("study_id", "molecule");

CREATE VIEW quasibound AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.v, e.energy, e.above_limit, e.width, e.lifetime, e.error_estimate, e.uncertainty
FROM study s CROSS JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'quasibound'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN resonance e ON e.analysis_id = a.id;
CREATE VIEW level_properties AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.v, e.energy, e.mean_r, e.mean_r2, e.r_inner, e.r_outer, e.kinetic_energy, e.b_v, e.d_v, e.h_v, e.l_v, e.m_v, e.n_v, e.o_v
FROM study s CROSS JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'properties'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN level_property e ON e.analysis_id = a.id;
CREATE VIEW constants AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, e.d0, e.omega_e, e.omega_e_x_e, e.b_e, e.alpha_e, e.scattering_length, e.scattering_length_uncertainty
FROM study s CROSS JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'constants'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN molecule_constant e ON e.analysis_id = a.id;
CREATE VIEW lines AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, e.v_upper, e.j_upper, e.v_lower, e.j_lower, e.wavenumber, e.einstein_a, e.intensity, e.e_lower, e.moment, e.moment_error, e.flags >> 2 AS noise, CASE WHEN e.flags & 1 = 0 THEN 'e' ELSE 'f' END AS parity_upper, CASE WHEN e.flags & 2 = 0 THEN 'e' ELSE 'f' END AS parity_lower
FROM study s CROSS JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN line e ON e.analysis_id = a.id;
CREATE VIEW line_lists AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, e.temperature, e.partition_function, CAST(e.line_count AS integer) AS line_count, CAST(e.noise_count AS integer) AS noise_count, CAST(e.removed_by_j AS integer) AS removed_by_j, CAST(e.removed_by_v AS integer) AS removed_by_v, CAST(e.removed_by_wavenumber AS integer) AS removed_by_wavenumber, CAST(e.removed_by_threshold AS integer) AS removed_by_threshold, a.message, a.seconds
FROM study s CROSS JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN line_summary e ON e.analysis_id = a.id;
CREATE VIEW lifetimes AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, e.v, e.j, CASE WHEN e.is_f & 1 = 0 THEN 'e' ELSE 'f' END AS parity, e.energy, CAST(e.weight AS integer) AS weight, e.lifetime
FROM study s CROSS JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN line_level e ON e.analysis_id = a.id;
CREATE VIEW partition_functions AS
SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, p.label AS list, e.temperature, e.partition_function
FROM study s CROSS JOIN study_molecule m ON m.study_id = s.id
CROSS JOIN study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = 'lines'
CROSS JOIN analysis a ON a.analysis_key = p.analysis_key
CROSS JOIN partition_point e ON e.analysis_id = a.id;


INSERT INTO "__EFMigrationsHistory" ("migration_id", "product_version")
VALUES ('20261221063741_Analyses', '10.0.15');

