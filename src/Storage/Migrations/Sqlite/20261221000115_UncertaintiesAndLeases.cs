using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class UncertaintiesAndLeases : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "atoms",
                table: "study_molecule",
                type: "TEXT",
                nullable: true);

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

            migrationBuilder.AddColumn<double>(
                name: "reference_error",
                table: "result",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "stored_at",
                table: "result",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "de_is_unknown",
                table: "reference",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "uncertainties",
                table: "reference",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "lease_ends",
                table: "batch",
                type: "REAL",
                nullable: true);

            migrationBuilder.Sql(UncertaintyViews.Replace(postgres: false));
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "atoms",
                table: "study_molecule");

            migrationBuilder.DropColumn(
                name: "fresh_since",
                table: "study");

            migrationBuilder.DropColumn(
                name: "plan_key",
                table: "study");

            migrationBuilder.DropColumn(
                name: "reference_error",
                table: "result");

            migrationBuilder.DropColumn(
                name: "stored_at",
                table: "result");

            migrationBuilder.DropColumn(
                name: "de_is_unknown",
                table: "reference");

            migrationBuilder.DropColumn(
                name: "uncertainties",
                table: "reference");

            migrationBuilder.DropColumn(
                name: "lease_ends",
                table: "batch");
        }
    }
}
