using System.Text.Json.Nodes;

namespace Sweep.Tool.Tests.Cluster;

/// <summary>sweep servers, as a user who is not root.</summary>
public sealed class PrivateServerTests : IDisposable
{
    private readonly Workspace site = new();

    public void Dispose()
    {
        site.AsOrdinaryUser("[ ! -e c/servers.json ] || sweep servers stop c").Wait();
        site.Dispose();
    }

    [Fact]
    public async Task They_listen_on_loopback_or_with_TLS_and_keep_their_data_through_a_crash()
    {
        site.Write("small.toml", Studies.Small("small", "[30, 40]"));
        string said = (await site.AsOrdinaryUser("sweep servers start c && sweep submit small.toml --cluster c && sweep servers status c"))
            .Succeeded()
            .Output;
        int[] ids = ProcessIds();
        Assert.Equal(4, (await Listeners(ids)).Count(address => address.StartsWith("127.0.0.1:", StringComparison.Ordinal)));
        Assert.All(await Listeners(ids), address => Assert.Matches(@"^(127\.0\.0\.1|\[::1\]):", address));
        Assert.Equal("700\n600\n600\n", (await site.Shell("stat -c %a c c/*-password")).Output);
        string seen =
            said + (await site.Shell($"cat c/logs/* c/servers.json /proc/{{{string.Join(',', ids)}}}/{{cmdline,environ}}")).Output;
        Assert.All(["c/database-password", "c/broker-password"], file => Assert.DoesNotContain(site.Read(file), seen));

        (await site.Shell($"kill -KILL {ids[2]}")).Succeeded();
        await Running.Until(() => !IsAlive(ids[2]), () => "PostgreSQL to die");
        Finished half = await site.AsOrdinaryUser("SWEEP_CLUSTER=c sweep servers status");
        Assert.Matches("PostgreSQL +stopped.*\nRabbitMQ +running", half.Exited(1).Output);
        (await site.Sweep("servers", "status")).Complained(2, "name the servers' folder");

        // The queue, too, has outlasted the restart.
        Finished again = await site.AsOrdinaryUser(
            """
            export SWEEP_CLUSTER=c
            sweep servers start c --listen 127.0.0.2 && sweep worker --exit-when-idle 1s &&
              sweep query "SELECT count(*) AS n,
                (SELECT rolsuper FROM pg_roles WHERE rolname = current_user) AS super FROM solves" --format csv
            """
        );
        Assert.Equal("n,super\n2,false\n", again.Succeeded().Output);
        Assert.DoesNotContain(ids, IsAlive);
        ids = ProcessIds();
        JsonNode record = JsonNode.Parse(site.Read("c/servers.json"));
        string database = $"127.0.0.2:{record["database_port"]}",
            broker = $"127.0.0.2:{record["broker_port"]}";
        Assert.Equal(((string[])[database, broker]).Order(), (await Listeners(ids)).Where(address => address.Contains(".2:")).Order());
        Assert.Equal(2, (await Listeners(ids)).Count(address => address.StartsWith("127.0.0.1:", StringComparison.Ordinal)));
        using var plain = Storage.Databases.Database.At(
            $"postgresql://sweep@{database}/sweep?sslmode=disable",
            site.Read("c/database-password")
        );
        Assert.False(plain.Answers());
        (await site.AsOrdinaryUser($"sweep status --cluster c --broker amqp://sweep@{broker}")).Complained(2, "takes only TLS");

        (await site.AsOrdinaryUser("sweep servers stop c && sweep status --cluster c")).Complained(
            1,
            "are not running",
            "sweep servers start c"
        );
        Assert.DoesNotContain(ids, IsAlive);
    }

    [Fact]
    public async Task What_is_missing_or_in_the_way_is_named_and_nothing_is_made()
    {
        site.Write("thesis.tex", "");
        (await site.AsOrdinaryUser("sweep servers start .")).Complained(2, "not an empty folder");
        (await site.AsOrdinaryUser("s=$(command -v sweep); PATH=/nowhere $s servers start c")).Complained(
            2,
            "cannot find Erlang",
            "conda-forge"
        );
        (await site.Sweep("servers", "start", "c", "--listen", "192.0.2.1")).Complained(2, "no name or address of this machine");
        (await site.Sweep("status", "--cluster", "c")).Complained(2, "holds no servers");
        Assert.Equal([site.PathOf("thesis.tex")], Directory.GetFileSystemEntries(site.Folder));
    }

    [Fact]
    public async Task Servers_that_may_run_on_another_machine_are_not_started_again()
    {
        Directory.CreateDirectory(site.PathOf("c"));
        site.Write("c/servers.json", """{ "machine": "far", "is_ready": true, "processes": [{ "name": "epmd", "id": 1, "birth": "" }] }""");
        (await site.AsOrdinaryUser("sweep servers start c")).Complained(1, "were started on far", "--force");
        (await site.Sweep("status", "--cluster", "c")).Complained(1, "from far alone", "--listen all");
        Assert.Contains("stopped", (await site.AsOrdinaryUser("sweep servers stop c --force && sweep servers status c")).Exited(1).Output);
    }

    private static bool IsAlive(int id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    private int[] ProcessIds() =>
        [.. JsonNode.Parse(site.Read("c/servers.json"))["processes"].AsArray().Select(process => (int)process["id"])];

    private async Task<string[]> Listeners(int[] ids) =>
        [
            .. (await site.AsOrdinaryUser("ss --no-header --listening --tcp --numeric --processes"))
                .Succeeded()
                .Output.Split('\n')
                .Where(line => ids.Any(id => line.Contains($"pid={id},")))
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[3]),
        ];
}
