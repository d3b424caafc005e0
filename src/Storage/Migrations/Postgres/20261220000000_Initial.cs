using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Sweep.Storage.Migrations.Postgres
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
                    id = table.Column<string>(type: "text", nullable: false),
                    study_id = table.Column<int>(type: "integer", nullable: false),
                    round = table.Column<int>(type: "integer", nullable: false),
                    solves = table.Column<int>(type: "integer", nullable: false),
                    cost = table.Column<double>(type: "double precision", nullable: false),
                    attempts = table.Column<int>(type: "integer", nullable: false),
                    worker_id = table.Column<int>(type: "integer", nullable: true),
                    finished_at = table.Column<double>(type: "double precision", nullable: true),
                    failed = table.Column<int>(type: "integer", nullable: false),
                    error = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_batch", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "installation",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_installation", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "reference",
                columns: table => new
                {
                    problem_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    de = table.Column<double>(type: "double precision", nullable: false),
                    level_count = table.Column<int>(type: "integer", nullable: false),
                    message = table.Column<string>(type: "text", nullable: true),
                    energies = table.Column<double[]>(type: "double precision[]", nullable: false),
                    error_estimates = table.Column<double[]>(type: "double precision[]", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_reference", x => x.problem_key);
                });

            migrationBuilder.CreateTable(
                name: "result",
                columns: table => new
                {
                    problem_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    method_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    requested_size = table.Column<int>(type: "integer", nullable: false),
                    size = table.Column<int>(type: "integer", nullable: false),
                    status = table.Column<string>(type: "text", nullable: false),
                    message = table.Column<string>(type: "text", nullable: true),
                    level_count = table.Column<int>(type: "integer", nullable: false),
                    expected_count = table.Column<int>(type: "integer", nullable: true),
                    spurious_count = table.Column<int>(type: "integer", nullable: false),
                    max_error = table.Column<double>(type: "double precision", nullable: true),
                    seconds = table.Column<double>(type: "double precision", nullable: true),
                    repeats = table.Column<int>(type: "integer", nullable: false),
                    worker_id = table.Column<int>(type: "integer", nullable: false),
                    energies = table.Column<double[]>(type: "double precision[]", nullable: false),
                    errors = table.Column<double[]>(type: "double precision[]", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_result", x => new { x.problem_key, x.method_key, x.requested_size });
                });

            migrationBuilder.CreateTable(
                name: "study",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    name = table.Column<string>(type: "text", nullable: false),
                    tolerance = table.Column<double>(type: "double precision", nullable: false),
                    repeats = table.Column<int>(type: "integer", nullable: false),
                    file_name = table.Column<string>(type: "text", nullable: false),
                    source = table.Column<string>(type: "text", nullable: false),
                    notes = table.Column<string>(type: "text", nullable: false),
                    sweep_version = table.Column<string>(type: "text", nullable: false),
                    numerics_version = table.Column<int>(type: "integer", nullable: false),
                    submitted_at = table.Column<double>(type: "double precision", nullable: false),
                    total = table.Column<long>(type: "bigint", nullable: false),
                    cancelled = table.Column<bool>(type: "boolean", nullable: false),
                    round = table.Column<int>(type: "integer", nullable: false),
                    round_started_at = table.Column<double>(type: "double precision", nullable: false),
                    stored_before = table.Column<long>(type: "bigint", nullable: false),
                    failed_before = table.Column<long>(type: "bigint", nullable: false),
                    round_cost = table.Column<double>(type: "double precision", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "study_family",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "integer", nullable: false),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    annotation = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_family", x => new { x.study_id, x.ordinal });
                });

            migrationBuilder.CreateTable(
                name: "study_method",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "integer", nullable: false),
                    method_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    method = table.Column<string>(type: "text", nullable: false),
                    options = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_method", x => new { x.study_id, x.method_key });
                });

            migrationBuilder.CreateTable(
                name: "study_molecule",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "integer", nullable: false),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    family = table.Column<int>(type: "integer", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    potential = table.Column<string>(type: "text", nullable: false),
                    variant = table.Column<string>(type: "text", nullable: false),
                    parameters = table.Column<string>(type: "text", nullable: false),
                    reduced_mass = table.Column<double>(type: "double precision", nullable: false),
                    j = table.Column<int>(type: "integer", nullable: false),
                    problem_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    planned = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_molecule", x => new { x.study_id, x.ordinal });
                });

            migrationBuilder.CreateTable(
                name: "study_size",
                columns: table => new
                {
                    study_id = table.Column<int>(type: "integer", nullable: false),
                    method_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    size = table.Column<int>(type: "integer", nullable: false),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    next_size = table.Column<int>(type: "integer", nullable: true),
                    size_after_next = table.Column<int>(type: "integer", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_size", x => new { x.study_id, x.method_key, x.size });
                });

            migrationBuilder.CreateTable(
                name: "worker",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    host = table.Column<string>(type: "text", nullable: false),
                    cpu = table.Column<string>(type: "text", nullable: false),
                    process_id = table.Column<int>(type: "integer", nullable: false),
                    slots = table.Column<int>(type: "integer", nullable: false),
                    sweep_version = table.Column<string>(type: "text", nullable: false),
                    numerics_version = table.Column<int>(type: "integer", nullable: false),
                    embedded = table.Column<bool>(type: "boolean", nullable: false),
                    seen_at = table.Column<double>(type: "double precision", nullable: false)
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

            migrationBuilder.Sql(InitialViews.Create(postgres: true));
        }
    }
}
