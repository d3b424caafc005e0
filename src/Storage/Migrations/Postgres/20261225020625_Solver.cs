using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class Solver : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool[]>(
                name: "matrix_free",
                table: "series",
                type: "boolean[]",
                nullable: true);

            migrationBuilder.Sql(new PostgresSeriesViews().NameSolvers());
            migrationBuilder.Sql(new PostgresSeriesViews().CopyLevelsWhole());
        }
    }
}
