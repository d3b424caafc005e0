using System.Text.RegularExpressions;
using Sweep.Coordinator.Output;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Servers;

/// <summary>Where the servers' programs are: on the path, as conda or a module leaves them, or where a distribution keeps them.</summary>
/// <param name="Postgres">The folder of postgres and initdb.</param>
/// <param name="Rabbit">The script rabbitmq-server.</param>
/// <param name="Erlang">The folder of erl.</param>
/// <param name="PortMapper">Erlang's epmd.</param>
internal sealed partial record ServerPrograms(string Postgres, string Rabbit, string Erlang, string PortMapper)
{
    private const int OldestPostgres = 14;

    /// <param name="major">The version of PostgreSQL that existing data needs; null for any.</param>
    /// <exception cref="InputException">Some are missing.</exception>
    public static ServerPrograms Find(int? major)
    {
        string[] path = Programs.SearchPath;
        IEnumerable<string> distributions = Folders("/usr/lib/postgresql", "*").Concat(Folders("/usr", "pgsql-*")).OrderDescending();
        var servers = Programs
            .In(path.Concat(distributions.Select(folder => Path.Combine(folder, "bin"))), "initdb")
            .Select(initdb => Path.GetDirectoryName(Files.RealPath(initdb))!)
            .Where(folder => File.Exists(Path.Combine(folder, "postgres")))
            .Select(folder => (Folder: folder, Major: MajorOf(folder)));
        string? postgres = servers.FirstOrDefault(server => major is null ? server.Major >= OldestPostgres : server.Major == major).Folder;

        // What is on the path is often a wrapper that insists on the system's own instance. The real script lies beside rabbitmq-env.
        IEnumerable<string> homes = Programs
            .In([.. path, "/usr/sbin"], "rabbitmq-server")
            .Select(script => Path.GetDirectoryName(Files.RealPath(script))!)
            .SelectMany(folder => (string[])[folder, $"{folder}/../lib/rabbitmq/bin", $"{folder}/../lib/rabbitmq/sbin"]);
        string? rabbit = Programs.In(homes.Where(home => File.Exists($"{home}/rabbitmq-env")), "rabbitmq-server").FirstOrDefault();
        string? erlang = Path.GetDirectoryName(Programs.In(path, "erl").FirstOrDefault());
        string? epmd = erlang is null
            ? null
            : Programs.In([erlang, Path.GetDirectoryName(Files.RealPath($"{erlang}/erl"))!], "epmd").FirstOrDefault();

        string?[] missing =
        [
            postgres is not null ? null
            : major is null ? $"PostgreSQL {OldestPostgres} or later (initdb and postgres)"
            : $"PostgreSQL {major}, which made this folder's data",
            rabbit is null ? "RabbitMQ (rabbitmq-server)" : null,
            epmd is null ? "Erlang (erl and epmd)" : null,
        ];
        return missing.OfType<string>().ToList() is [_, ..] names
            ? throw new InputException(
                $"cannot find {string.Join("; ", names)}. Load a module that has {(names.Count > 1 ? "them" : "it")}, or run this and put "
                    + "~/servers/bin on your PATH:\n"
                    + $"  conda create --prefix ~/servers -c conda-forge postgresql{(major is null ? "" : $"={major}")} rabbitmq-server"
            )
            : new ServerPrograms(postgres!, rabbit!, erlang!, epmd!);
    }

    private static string[] Folders(string parent, string pattern) =>
        Directory.Exists(parent) ? Directory.GetDirectories(parent, pattern) : [];

    private static int MajorOf(string folder) =>
        Major().Match(Programs.Run([Path.Combine(folder, "postgres"), "--version"]).Output) is { Success: true } found
            ? int.Parse(found.Value)
            : 0;

    [GeneratedRegex(@"(?<=\) )\d+")]
    private static partial Regex Major();
}
