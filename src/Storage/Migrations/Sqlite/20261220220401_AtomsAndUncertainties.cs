using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class AtomsAndUncertainties : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "atoms",
                table: "study_molecule",
                type: "TEXT",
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

            migrationBuilder.Sql(UncertaintyViews.Replace(postgres: false));
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "atoms",
                table: "study_molecule");

            migrationBuilder.DropColumn(
                name: "de_is_unknown",
                table: "reference");

            migrationBuilder.DropColumn(
                name: "uncertainties",
                table: "reference");
        }
    }
}
