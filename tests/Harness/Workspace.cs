using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Sweep.Storage;
using Sweep.Storage.Databases;

namespace Sweep.Harness;

/// <summary>An empty folder and an environment in which the real executable runs, as it would for a user.</summary>
public sealed class Workspace : IDisposable
{
    public static readonly string Executable = Path.Combine(AppContext.BaseDirectory, "sweep");

    /// <summary>The executable's folder, or a copy of it where another user could not reach that.</summary>
    private static readonly Lazy<string> PublicCopy = new(() =>
    {
        string[] test = ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups", "test", "-x", Executable];
        if (!System.Environment.IsPrivilegedProcess || Running.ToEnd(test).Result.Code == 0)
            return AppContext.BaseDirectory;
        string copy = Directory.CreateTempSubdirectory("sweep-program-").FullName;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(copy, recursive: true);
        Running.ToEnd("bash", "-c", "cp -r \"$0\"/. \"$1\" && chmod -R a+rX \"$1\"", AppContext.BaseDirectory, copy).Result.Succeeded();
        return copy;
    });

    private readonly List<Running> started = [];
    private bool isGivenAway;

    /// <summary>Whether new workspaces run their commands in a <see cref="CommandHost"/>. The tests do; the benchmarks do not.</summary>
    public static bool SharesProcessesByDefault { get; set; }

    /// <summary>False starts the executable anew for each command, for a test in which the process is the point.</summary>
    public bool SharesProcesses { get; set; } = SharesProcessesByDefault;

    /// <summary>For the commands started from now on, if they share processes. A test shortens those that it would sit out.</summary>
    public Intervals Intervals { get; set; } = new() { StatusRefresh = TimeSpan.FromSeconds(0.25) };

    public string Folder { get; } = Directory.CreateTempSubdirectory("sweep-test-").FullName;

    public Dictionary<string, string> Environment { get; } = [];

    public string DatabaseName => Environment["SWEEP_DB"].Split('/')[^1].Split('?')[0];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public Running Start(params string[] arguments)
    {
        if (!SharesProcesses || !Environment.Keys.All(CommandHost.CanSet))
            return Launch([Executable, .. arguments]);
        return Keep(CommandHost.Start(new CommandRequest(arguments, Folder, Environment, Intervals)));
    }

    /// <summary>Starts any program, as a process of its own.</summary>
    public Running Launch(params string[] command) => Keep(new Running(command, Folder, Environment));

    public Task<Finished> Sweep(params string[] arguments) => Start(arguments).End();

    /// <summary>Runs a line of a shell as a user who is not root, with sweep on the path. That user comes to own the folder.</summary>
    /// <param name="within">A command that runs the rest of its arguments somewhere else.</param>
    public Task<Finished> AsOrdinaryUser(string line, params string[] within)
    {
        bool isRoot = System.Environment.IsPrivilegedProcess;
        string user = isRoot ? "nobody" : System.Environment.UserName;
        if (isRoot && !isGivenAway)
            isGivenAway = Running.ToEnd("chown", "-R", user, Folder).Result.Succeeded().Code == 0;
        string[] becoming = isRoot || within.Length > 0 ? ["setpriv", $"--reuid={user}", "--regid=nogroup", "--clear-groups"] : [];
        string script = $"cd '{Folder}' && export HOME=$PWD USER={user} PATH='{PublicCopy.Value}':/usr/bin:/bin && {{ {line}\n}}";
        return Launch([.. within, .. becoming, "bash", "-c", script]).End(seconds: 300);
    }

    /// <summary>Runs a line as a shell would. For a lone sweep command, the shell only splits and expands the words.</summary>
    public async Task<Finished> Shell(string line)
    {
        string unquoted = Regex.Replace(line, "'[^']*'|\"[^\"]*\"", "");
        if (!line.StartsWith("sweep ", StringComparison.Ordinal) || Regex.IsMatch(unquoted, "[|<>;&`(]"))
            return await Launch("bash", "-c", $"PATH='{AppContext.BaseDirectory}':$PATH; {line}").End();
        Finished words = await Launch("bash", "-c", $"printf '%s\\0' {line}").End();
        return await Sweep(words.Succeeded().Output.Split('\0')[1..^1]);
    }

    /// <summary>Starts sweep run without the report, which takes longer than a small study does.</summary>
    public Running StartStudy(string study, params string[] options) => Start(["run", study, "--no-report", .. options]);

    public Task<Finished> Compute(string study, params string[] options) => StartStudy(study, options).End();

    public async Task<Running> StartWorker(params string[] options)
    {
        Running worker = Start(["worker", .. options.Length > 0 ? options : ["--slots", "1"]]);
        await worker.Says("is listening");
        return worker;
    }

    public Running? Server { get; private set; }

    /// <summary>Starts sweep serve on a free port.</summary>
    public async Task<HttpClient> Serve(params string[] options)
    {
        Running server = Server = Start(["serve", "--port", "0", .. options]);
        await Running.Until(() => server.Output.Length > 0 || server.HasExited, () => "the server's address");
        Assert.False(server.HasExited, server.Errors);
        return new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(server.Output.Trim()) };
    }

    public async Task<JsonArray> Query(string sql) => (await Sweep("query", sql, "--format", "json")).Json.AsArray();

    public async Task<JsonNode> Status(string study) => (await Sweep("status", study, "--format", "json")).Json[0];

    /// <summary>Looks at the database directly, which is quick enough to catch a run in the middle.</summary>
    public T Peek<T>(Func<Session, T> look)
    {
        using Database database = Database.At(Environment.GetValueOrDefault("SWEEP_DB") ?? PathOf("sweep.db"));
        return database.Read(look);
    }

    public long Count(string rows) => Peek(session => session.FirstOrDefault<long>($"SELECT count(*) FROM {rows}"));

    /// <summary>The solves that the database holds, whether or not a study plans them.</summary>
    public long StoredSolves() =>
        Peek(session =>
            session.FirstOrDefault<long>(
                session.Database.IsServer ? "SELECT coalesce(sum(cardinality(sizes)), 0) FROM series" : "SELECT count(*) FROM solve"
            )
        );

    /// <summary>A hash of every bit of every stored level and error of a study, and their number.</summary>
    public string Fingerprint(string study) =>
        Peek(session =>
        {
            string[] rows =
            [
                .. session
                    .Each<(string, int, double, double)>(
                        "SELECT solve_id, v, energy, error FROM levels WHERE study = @study",
                        new { study }
                    )
                    .Select(row => row.ToString())
                    .Order(StringComparer.Ordinal),
            ];
            Assert.NotEmpty(rows);
            return $"{rows.Length} levels, {Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(rows))))}";
        });

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        Directory.Delete(Folder, recursive: true);
    }

    private Running Keep(Running running)
    {
        lock (started)
            started.Add(running);
        return running;
    }
}
