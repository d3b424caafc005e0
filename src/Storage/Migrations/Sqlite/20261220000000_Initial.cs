using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "batch",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false),
                    study_id = table.Column<int>(type: "INTEGER", nullable: false),
                    round = table.Column<int>(type: "INTEGER", nullable: false),
                    solves = table.Column<int>(type: "INTEGER", nullable: false),
                    cost = table.Column<double>(type: "REAL", nullable: false),
                    attempts = table.Column<int>(type: "INTEGER", nullable: false),
                    worker_id = table.Column<int>(type: "INTEGER", nullable: true),
                    finished_at = table.Column<double>(type: "REAL", nullable: true),
                    failed = table.Column<int>(type: "INTEGER", nullable: false),
                    error = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_batch", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "installation",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_installation", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "reference",
                columns: table => new
                {
                    problem_key = table.Column<string>(type: "TEXT", nullable: false),
                    de = table.Column<double>(type: "REAL", nullable: false),
                    level_count = table.Column<int>(type: "INTEGER", nullable: false),
                    message = table.Column<string>(type: "TEXT", nullable: true),
                    energies = table.Column<string>(type: "TEXT", nullable: false),
                    error_estimates = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_reference", x => x.problem_key);
                });

            migrationBuilder.CreateTable(
                name: "result",
                columns: table => new
                {
                    problem_key = table.Column<string>(type: "TEXT", nullable: false),
                    method_key = table.Column<string>(type: "TEXT", nullable: false),
                    requested_size = table.Column<int>(type: "INTEGER", nullable: false),
                    size = table.Column<int>(type: "INTEGER", nullable: false),
                    status = table.Column<string>(type: "TEXT", nullable: false),
                    message = table.Column<string>(type: "TEXT", nullable: true),
                    level_count = table.Column<int>(type: "INTEGER", nullable: false),
                    expected_count = table.Column<int>(type: "INTEGER", nullable: true),
                    spurious_count = table.Column<int>(type: "INTEGER", nullable: false),
                    max_error = table.Column<double>(type: "REAL", nullable: true),
                    seconds = table.Column<double>(type: "REAL", nullable: true),
                    repeats = table.Column<int>(type: "INTEGER", nullable: false),
                    worker_id = table.Column<int>(type: "INTEGER", nullable: false),
                    energies = table.Column<string>(type: "TEXT", nullable: false),
                    errors = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_result", x => new { x.problem_key, x.method_key, x.requested_size });
                });

            migrationBuilder.CreateTable(
                name: "study",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    tolerance = table.Column<double>(type: "REAL", nullable: false),
                    repeats = table.Column<int>(type: "INTEGER", nullable: false),
                    file_name = table.Column<string>(type: "TEXT", nullable: false),
                    source = table.Column<string>(type: "TEXT", nullable: false),
                    notes = table.Column<string>(type: "TEXT", nullable: false),
                    sweep_version = table.Column<string>(type: "TEXT", nullable: false),
                    numerics_version = table.Column<int>(type: "INTEGER", nullable: false),
                    submitted_at = table.Column<double>(type: "REAL", nullable: false),
                    total = table.Column<long>(type: "INTEGER", nullable: false),
                    cancelled = table.Column<bool>(type: "INTEGER", nullable: false),
                    round = table.Column<int>(type: "INTEGER", nullable: false),
                    round_started_at = table.Column<double>(type: "REAL", nullable: false),
                    stored_before = table.Column<long>(type: "INTEGER", nullable: false),
                    failed_before = table.Column<long>(type: "INTEGER", nullable: false),
                    round_cost = table.Column<double>(type: "REAL", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "study_family",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "INTEGER", nullable: false),
                    ordinal = table.Column<int>(type: "INTEGER", nullable: false),
                    annotation = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_family", x => new { x.study_id, x.ordinal });
                });

            migrationBuilder.CreateTable(
                name: "study_method",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "INTEGER", nullable: false),
                    method_key = table.Column<string>(type: "TEXT", nullable: false),
                    ordinal = table.Column<int>(type: "INTEGER", nullable: false),
                    method = table.Column<string>(type: "TEXT", nullable: false),
                    options = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_method", x => new { x.study_id, x.method_key });
                });

            migrationBuilder.CreateTable(
                name: "study_molecule",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "INTEGER", nullable: false),
                    ordinal = table.Column<int>(type: "INTEGER", nullable: false),
                    family = table.Column<int>(type: "INTEGER", nullable: false),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    potential = table.Column<string>(type: "TEXT", nullable: false),
                    variant = table.Column<string>(type: "TEXT", nullable: false),
                    parameters = table.Column<string>(type: "TEXT", nullable: false),
                    reduced_mass = table.Column<double>(type: "REAL", nullable: false),
                    j = table.Column<int>(type: "INTEGER", nullable: false),
                    problem_key = table.Column<string>(type: "TEXT", nullable: false),
                    planned = table.Column<int>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_molecule", x => new { x.study_id, x.ordinal });
                });

            migrationBuilder.CreateTable(
                name: "study_size",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "INTEGER", nullable: false),
                    method_key = table.Column<string>(type: "TEXT", nullable: false),
                    size = table.Column<int>(type: "INTEGER", nullable: false),
                    ordinal = table.Column<int>(type: "INTEGER", nullable: false),
                    next_size = table.Column<int>(type: "INTEGER", nullable: true),
                    size_after_next = table.Column<int>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_size", x => new { x.study_id, x.method_key, x.size });
                });

            migrationBuilder.CreateTable(
                name: "worker",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    host = table.Column<string>(type: "TEXT", nullable: false),
                    cpu = table.Column<string>(type: "TEXT", nullable: false),
                    process_id = table.Column<int>(type: "INTEGER", nullable: false),
                    slots = table.Column<int>(type: "INTEGER", nullable: false),
                    sweep_version = table.Column<string>(type: "TEXT", nullable: false),
                    numerics_version = table.Column<int>(type: "INTEGER", nullable: false),
                    embedded = table.Column<bool>(type: "INTEGER", nullable: false),
                    seen_at = table.Column<double>(type: "REAL", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_worker", x => x.id);
                });

            migrationBuilder.CreateIndex(
                name: "ix_batch_study_id",
                table: "batch",
                column: "study_id");

            migrationBuilder.CreateIndex(
                name: "ix_result_status",
                table: "result",
                column: "status",
                filter: "status = 'failed'");

            migrationBuilder.CreateIndex(
                name: "ix_study_name",
                table: "study",
                column: "name",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_study_molecule_name",
                table: "study_molecule",
                column: "name");

            migrationBuilder.CreateIndex(
                name: "ix_study_molecule_problem_key",
                table: "study_molecule",
                column: "problem_key");

            migrationBuilder.Sql(InitialViews.Create(postgres: false));
        }
    }
}
