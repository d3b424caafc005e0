using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sweep.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class Solver : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "matrix_free",
                table: "solve",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.Sql(new SqliteSeriesViews().NameSolvers());
        }
    }
}
