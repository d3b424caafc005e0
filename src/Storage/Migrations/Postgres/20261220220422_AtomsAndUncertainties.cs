using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Postgres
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
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "de_is_unknown",
                table: "reference",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<double[]>(
                name: "uncertainties",
                table: "reference",
                type: "double precision[]",
                nullable: true);

            migrationBuilder.Sql(UncertaintyViews.Replace(postgres: true));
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
