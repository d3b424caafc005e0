using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Postgres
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
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "curve_key",
                table: "study_molecule",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "weight",
                table: "study_molecule",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "rule_key",
                table: "study_method",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<int[]>(
                name: "sizes",
                table: "study_method",
                type: "integer[]",
                nullable: false,
                defaultValue: new int[0]);

            migrationBuilder.AddColumn<bool>(
                name: "until_converged",
                table: "study_method",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<double>(
                name: "fresh_since",
                table: "study",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "plan_key",
                table: "study",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<long>(
                name: "spared_before",
                table: "study",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<double>(
                name: "lease_ends",
                table: "batch",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "spared",
                table: "batch",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.CreateTable(
                name: "curve",
                columns: table => new
                {
                    curve_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    parameters = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_curve", x => x.curve_key);
                });

            migrationBuilder.CreateTable(
                name: "reference_spectrum",
                columns: table => new
                {
                    problem_key = table.Column<Guid>(type: "uuid", nullable: false),
                    de = table.Column<double>(type: "double precision", nullable: false),
                    level_count = table.Column<int>(type: "integer", nullable: false),
                    de_is_unknown = table.Column<bool>(type: "boolean", nullable: false),
                    message = table.Column<string>(type: "text", nullable: true),
                    energies = table.Column<double[]>(type: "double precision[]", nullable: false),
                    error_estimates = table.Column<float[]>(type: "real[]", nullable: false),
                    uncertainties = table.Column<double[]>(type: "double precision[]", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_reference_spectrum", x => x.problem_key);
                });

            migrationBuilder.CreateTable(
                name: "series",
                columns: table => new
                {
                    problem_key = table.Column<Guid>(type: "uuid", nullable: false),
                    method_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    sizes = table.Column<int[]>(type: "integer[]", nullable: false),
                    facts = table.Column<int[]>(type: "integer[]", nullable: false),
                    counts = table.Column<short[]>(type: "smallint[]", nullable: false),
                    measures = table.Column<double[]>(type: "double precision[]", nullable: false),
                    stored_at = table.Column<double[]>(type: "double precision[]", nullable: false),
                    messages = table.Column<string[]>(type: "text[]", nullable: true),
                    energies = table.Column<double[]>(type: "double precision[]", nullable: true),
                    reference_error = table.Column<double>(type: "double precision", nullable: false),
                    failed = table.Column<int>(type: "integer", nullable: false),
                    reference = table.Column<double[]>(type: "double precision[]", nullable: true),
                    judged_by = table.Column<long>(type: "bigint", nullable: true),
                    converged = table.Column<short[]>(type: "smallint[]", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_series", x => new { x.problem_key, x.method_key });
                });

            migrationBuilder.CreateTable(
                name: "sweep_stop",
                columns: table => new
                {
                    problem_key = table.Column<Guid>(type: "uuid", nullable: false),
                    method_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    rule_key = table.Column<long>(type: "bigint", nullable: false),
                    size = table.Column<int>(type: "integer", nullable: false),
                    reason = table.Column<string>(type: "text", nullable: false),
                    stored_at = table.Column<double>(type: "double precision", nullable: false)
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

            migrationBuilder.Sql(PostgresSeriesViews.Storage);
            migrationBuilder.Sql(SeriesConversion.Marker);
            migrationBuilder.Sql(new PostgresSeriesViews().Replace());
            migrationBuilder.Sql(PostgresSeriesViews.Rights);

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
