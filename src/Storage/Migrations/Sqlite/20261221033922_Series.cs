using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class Series : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "atoms",
                table: "study_molecule",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "curve_key",
                table: "study_molecule",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "weight",
                table: "study_molecule",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "rule_key",
                table: "study_method",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<string>(
                name: "sizes",
                table: "study_method",
                type: "TEXT",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<bool>(
                name: "until_converged",
                table: "study_method",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<double>(
                name: "fresh_since",
                table: "study",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "plan_key",
                table: "study",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "spared_before",
                table: "study",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<double>(
                name: "lease_ends",
                table: "batch",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "spared",
                table: "batch",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.CreateTable(
                name: "curve",
                columns: table => new
                {
                    curve_key = table.Column<string>(type: "TEXT", nullable: false),
                    parameters = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_curve", x => x.curve_key);
                });

            migrationBuilder.CreateTable(
                name: "reference_spectrum",
                columns: table => new
                {
                    problem_key = table.Column<string>(type: "TEXT", nullable: false),
                    de = table.Column<double>(type: "REAL", nullable: false),
                    level_count = table.Column<int>(type: "INTEGER", nullable: false),
                    de_is_unknown = table.Column<bool>(type: "INTEGER", nullable: false),
                    message = table.Column<string>(type: "TEXT", nullable: true),
                    energies = table.Column<string>(type: "TEXT", nullable: false),
                    error_estimates = table.Column<string>(type: "TEXT", nullable: false),
                    uncertainties = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_reference_spectrum", x => x.problem_key);
                });

            migrationBuilder.CreateTable(
                name: "series",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false),
                    problem_key = table.Column<string>(type: "TEXT", nullable: false),
                    method_key = table.Column<string>(type: "TEXT", nullable: false),
                    reference_error = table.Column<double>(type: "REAL", nullable: false),
                    failed = table.Column<int>(type: "INTEGER", nullable: false),
                    reference = table.Column<string>(type: "TEXT", nullable: true),
                    judged_by = table.Column<long>(type: "INTEGER", nullable: true),
                    converged = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_series", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "solve",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false),
                    size = table.Column<int>(type: "INTEGER", nullable: false),
                    status = table.Column<int>(type: "INTEGER", nullable: false),
                    level_count = table.Column<int>(type: "INTEGER", nullable: false),
                    expected_count = table.Column<int>(type: "INTEGER", nullable: true),
                    spurious_count = table.Column<int>(type: "INTEGER", nullable: false),
                    max_error = table.Column<double>(type: "REAL", nullable: true),
                    seconds = table.Column<double>(type: "REAL", nullable: true),
                    repeats = table.Column<int>(type: "INTEGER", nullable: false),
                    worker_id = table.Column<int>(type: "INTEGER", nullable: false),
                    stored_at = table.Column<double>(type: "REAL", nullable: false),
                    message = table.Column<string>(type: "TEXT", nullable: true),
                    energies = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_solve", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "sweep_stop",
                columns: table => new
                {
                    problem_key = table.Column<string>(type: "TEXT", nullable: false),
                    method_key = table.Column<string>(type: "TEXT", nullable: false),
                    rule_key = table.Column<long>(type: "INTEGER", nullable: false),
                    size = table.Column<int>(type: "INTEGER", nullable: false),
                    reason = table.Column<string>(type: "TEXT", nullable: false),
                    stored_at = table.Column<double>(type: "REAL", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_sweep_stop", x => new { x.problem_key, x.method_key, x.rule_key });
                });

            migrationBuilder.CreateIndex(
                name: "ix_series_failed",
                table: "series",
                column: "failed",
                filter: "failed > 0");

            migrationBuilder.CreateIndex(
                name: "ix_series_problem_key_method_key",
                table: "series",
                columns: new[] { "problem_key", "method_key" },
                unique: true);

            migrationBuilder.Sql(SeriesConversion.Marker);
            migrationBuilder.Sql(new SqliteSeriesViews().Replace());

            migrationBuilder.DropTable(
                name: "reference");

            migrationBuilder.DropTable(
                name: "result");

            migrationBuilder.DropTable(
                name: "study_size");

            migrationBuilder.DropIndex(
                name: "ix_study_molecule_problem_key",
                table: "study_molecule");
        }
    }
}
