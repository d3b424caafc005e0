using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class Analyses : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "analysis",
                columns: table => new
                {
                    analysis_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    id = table.Column<long>(type: "bigint", nullable: false),
                    failed = table.Column<bool>(type: "boolean", nullable: false),
                    message = table.Column<string>(type: "text", nullable: true),
                    seconds = table.Column<double>(type: "double precision", nullable: false),
                    worker_id = table.Column<int>(type: "integer", nullable: false),
                    stored_at = table.Column<double>(type: "double precision", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_analysis", x => x.analysis_key);
                });

            migrationBuilder.CreateTable(
                name: "level_property",
                columns: table => new
                {
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    b_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    d_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    energy = table.Column<double[]>(type: "double precision[]", nullable: true),
                    h_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    kinetic_energy = table.Column<double[]>(type: "double precision[]", nullable: true),
                    l_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    m_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    mean_r = table.Column<double[]>(type: "double precision[]", nullable: true),
                    mean_r2 = table.Column<double[]>(type: "double precision[]", nullable: true),
                    n_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    o_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    r_inner = table.Column<double[]>(type: "double precision[]", nullable: true),
                    r_outer = table.Column<double[]>(type: "double precision[]", nullable: true),
                    v = table.Column<short[]>(type: "smallint[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "line",
                columns: table => new
                {
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    e_lower = table.Column<double[]>(type: "double precision[]", nullable: true),
                    einstein_a = table.Column<double[]>(type: "double precision[]", nullable: true),
                    flags = table.Column<short[]>(type: "smallint[]", nullable: true),
                    intensity = table.Column<double[]>(type: "double precision[]", nullable: true),
                    j_lower = table.Column<short[]>(type: "smallint[]", nullable: true),
                    j_upper = table.Column<short[]>(type: "smallint[]", nullable: true),
                    moment = table.Column<double[]>(type: "double precision[]", nullable: true),
                    moment_error = table.Column<double[]>(type: "double precision[]", nullable: true),
                    v_lower = table.Column<short[]>(type: "smallint[]", nullable: true),
                    v_upper = table.Column<short[]>(type: "smallint[]", nullable: true),
                    wavenumber = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "line_level",
                columns: table => new
                {
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    energy = table.Column<double[]>(type: "double precision[]", nullable: true),
                    is_f = table.Column<short[]>(type: "smallint[]", nullable: true),
                    j = table.Column<short[]>(type: "smallint[]", nullable: true),
                    lifetime = table.Column<double[]>(type: "double precision[]", nullable: true),
                    v = table.Column<short[]>(type: "smallint[]", nullable: true),
                    weight = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "line_summary",
                columns: table => new
                {
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    line_count = table.Column<double[]>(type: "double precision[]", nullable: true),
                    noise_count = table.Column<double[]>(type: "double precision[]", nullable: true),
                    partition_function = table.Column<double[]>(type: "double precision[]", nullable: true),
                    removed_by_j = table.Column<double[]>(type: "double precision[]", nullable: true),
                    removed_by_threshold = table.Column<double[]>(type: "double precision[]", nullable: true),
                    removed_by_v = table.Column<double[]>(type: "double precision[]", nullable: true),
                    removed_by_wavenumber = table.Column<double[]>(type: "double precision[]", nullable: true),
                    temperature = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "molecule_constant",
                columns: table => new
                {
                    alpha_e = table.Column<double[]>(type: "double precision[]", nullable: true),
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    b_e = table.Column<double[]>(type: "double precision[]", nullable: true),
                    d0 = table.Column<double[]>(type: "double precision[]", nullable: true),
                    omega_e = table.Column<double[]>(type: "double precision[]", nullable: true),
                    omega_e_x_e = table.Column<double[]>(type: "double precision[]", nullable: true),
                    scattering_length = table.Column<double[]>(type: "double precision[]", nullable: true),
                    scattering_length_uncertainty = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "partition_point",
                columns: table => new
                {
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    partition_function = table.Column<double[]>(type: "double precision[]", nullable: true),
                    temperature = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "resonance",
                columns: table => new
                {
                    above_limit = table.Column<double[]>(type: "double precision[]", nullable: true),
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    energy = table.Column<double[]>(type: "double precision[]", nullable: true),
                    error_estimate = table.Column<double[]>(type: "double precision[]", nullable: true),
                    lifetime = table.Column<double[]>(type: "double precision[]", nullable: true),
                    uncertainty = table.Column<double[]>(type: "double precision[]", nullable: true),
                    v = table.Column<short[]>(type: "smallint[]", nullable: true),
                    width = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "stick",
                columns: table => new
                {
                    analysis_id = table.Column<long>(type: "bigint", nullable: false),
                    intensity = table.Column<double[]>(type: "double precision[]", nullable: true),
                    wavenumber = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "study_analysis",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "integer", nullable: false),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    molecule = table.Column<int>(type: "integer", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    label = table.Column<string>(type: "text", nullable: false),
                    analysis_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    options = table.Column<string>(type: "text", nullable: false),
                    curve_key = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    cost = table.Column<double>(type: "double precision", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_analysis", x => new { x.study_id, x.ordinal });
                });

            migrationBuilder.CreateIndex(
                name: "ix_analysis_id",
                table: "analysis",
                column: "id",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_level_property_analysis_id",
                table: "level_property",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_line_analysis_id",
                table: "line",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_line_level_analysis_id",
                table: "line_level",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_line_summary_analysis_id",
                table: "line_summary",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_molecule_constant_analysis_id",
                table: "molecule_constant",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_partition_point_analysis_id",
                table: "partition_point",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_resonance_analysis_id",
                table: "resonance",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_stick_analysis_id",
                table: "stick",
                column: "analysis_id");

            migrationBuilder.CreateIndex(
                name: "ix_study_analysis_study_id_molecule",
                table: "study_analysis",
                columns: new[] { "study_id", "molecule" });

            migrationBuilder.Sql(AnalysisViews.Create(postgres: true));
            migrationBuilder.Sql(AnalysisViews.PostgresSettings);
        }
    }
}
