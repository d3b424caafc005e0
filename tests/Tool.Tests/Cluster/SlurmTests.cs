namespace Sweep.Tool.Tests.Cluster;

/// <summary>sweep slurm under a real Slurm, as a user who is not root. Starting that Slurm needs root, or sudo.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Submit = "sweep slurm study.toml --workers 2 --copy-to home.db --time=10";

    private readonly Workspace site = new(),
        system = new();
    private readonly string[] asRoot = Environment.IsPrivilegedProcess ? [] : ["sudo", "--non-interactive"];
    private Running slurm;

    public void Dispose()
    {
        if (slurm is not null)
        {
            slurm.CloseInput();
            slurm.End(seconds: 60).Wait();
            Running.ToEnd([.. asRoot, "find", system.Folder, "-mindepth", "1", "-delete"]).Wait();
        }

        system.Dispose();
        site.Dispose();
    }

    [Fact]
    public async Task A_study_outlasts_a_cancelled_worker_and_a_killed_coordinator_and_leaves_nothing_running()
    {
        await StartSlurm();
        site.Write("study.toml", Studies.Repeated(Studies.Brief, 1000));
        Assert.Contains("submitted job 1 for the servers and the coordinator, and array 2", (await Login(Submit)).Succeeded().Errors);
        (await Login(Submit)).Exited(1);
        await Login("until grep -qs '^[1-9].* of 820 done' cluster/lengthy/logs/coordinator-1.log; do sleep 0.2; done");
        Assert.Equal(
            "lengthy,unfinished",
            (await Login("sweep status --cluster cluster/lengthy --format csv | tail -1 | cut -d, -f1-2")).Output.Trim()
        );

        // As when its node fails: the servers get no time to stop, and the other worker is left behind.
        (await Login("scancel 2_2 && scancel --full --signal=KILL 1; while squeue -h -o %i | grep -qx 1; do sleep 0.2; done")).Succeeded();
        site.Write("study.toml", Studies.Brief);
        Finished second = (await Login($"{Submit} --wait")).Succeeded();
        Assert.Matches(
            @"solves to compute, [1-9]\d* already stored",
            (await Login("cat $(ls -t cluster/lengthy/logs/coordinator-* | head -1)")).Output
        );
        Assert.Contains("Figure 1.", File.ReadAllText(second.Output.Trim()));
        await AssertNothingRuns();
        site.Environment["SWEEP_DB"] = site.PathOf("home.db");
        await site.AssertLengthyIsWhole();
        site.Environment.Clear();

        // With servers that run already there is only the array, and they stay.
        site.Write("small.toml", Studies.Small("small", "[30, 40]"));
        Finished alone = await Login(
            "sweep servers start cluster/lengthy --listen all && sweep slurm small.toml --workers 2 --cluster cluster/lengthy --wait"
                + " && sweep servers status cluster/lengthy && sweep servers stop cluster/lengthy"
        );
        Assert.Contains("of which the first also coordinates", alone.Succeeded().Errors);
        Assert.True(File.Exists(site.PathOf("report/small/report.html")));
        (await Login("sweep slurm small.toml --workers 2 --partition=none")).Exited(2);
        (await Login("sweep slurm small.toml --workers 2 --copy-to study.toml")).Complained(2, "name another with --copy-to");

        // Slurm takes workers that are larger than its nodes, and never starts them.
        (await Login("sweep slurm small.toml --workers 1 --cpus-per-task=64 --cluster cluster/lengthy --fresh")).Succeeded();
        Finished waiting = await Login(
            "until grep -hs 'gives the reason Partition' cluster/lengthy/logs/coordinator-*; do sleep 0.2; done; scancel -u $USER"
        );
        Assert.Contains("submit again with less", waiting.Output);
        await AssertNothingRuns();

        // A job in the queue has its folder, and a coordinator that is killed alone leaves no server.
        Assert.Contains("whose place this one will take", (await Login($"{Submit} --fresh --hold")).Succeeded().Errors);
        (await Login("sweep status --cluster cluster/lengthy")).Complained(1, "still in the queue");
        (await Login("sweep servers start cluster/lengthy")).Complained(1, "or is waiting to");
        await Login(
            "head=$(squeue -h -n sweep-lengthy-coordinator -o %i); scontrol release $head; "
                + "until grep -qs 'solves to compute' cluster/lengthy/logs/coordinator-$head.log; do sleep 0.2; done; "
                + "kill -KILL $(pgrep -u $USER -f '^[^ ]*sweep slurm-coordinator'); scancel -n sweep-lengthy-worker"
        );
        await AssertNothingRuns();
    }

    [Fact]
    public async Task A_dry_run_prints_scripts_that_hold_no_password_and_writes_nothing()
    {
        site.Write("it's $a study.toml", Studies.Small("a; b\\\"", "40"));
        string[] dry = ["slurm", "it's $a study.toml", "--workers", "50", "--dry-run", "-p", "short", "--time=8:00:00"];
        string both = (await site.Sweep([.. dry, "--coordinator-option=--mem=32G"])).Succeeded().Output;
        Assert.Matches("-p short --time=8:00:00 --cpus-per-task=4 --mem=32G .*coordinator.sh", both);
        Assert.Contains("-p short --time=8:00:00 --array=1-50 --dependency=after:", both);

        string array = (await site.Sweep([.. dry, "--db", "postgresql://me:s3cret@head/sweep", "--broker", "amqp://me:s3cret@head"]))
            .Succeeded()
            .Output;
        Assert.Single(array.Split('\n'), line => line.StartsWith("# sbatch", StringComparison.Ordinal));
        Assert.DoesNotContain("s3cret", array);
        Assert.Single(Directory.GetFileSystemEntries(site.Folder));
        (await site.Launch("bash", "-n", site.Write("scripts.sh", both + array)).End()).Succeeded();

        (await site.Sweep([.. dry, "--array=1-4"])).Complained(2, "give --workers");
        (await site.Sweep([.. dry, "other.toml"])).Complained(2, "'other.toml' is no option");
        foreach (string tasks in (string[])["-n 16", "-N2", "--nodes=2"])
            (await site.Sweep([.. dry, .. tasks.Split(' ')])).Complained(2, "--cpus-per-task");
        (await site.Sweep([.. dry, "--nodes", "1"])).Succeeded();
        foreach (string output in (string[])["--out", "--copy-to"])
            (await site.Sweep([.. dry, output, "scripts.sh/inside"])).Complained(2, output, "cannot write");
        (await site.Sweep([.. dry, "--copy-to", "new/"])).Complained(2, "give a file name");
    }

    private async Task StartSlurm()
    {
        slurm = system.Launch([.. asRoot, Repository.PathOf("tests/Harness/slurm-cluster"), system.Folder]);
        await Running.Until(() => slurm.Output.Contains("ready") || slurm.HasExited, () => "Slurm to start");
        Assert.False(slurm.HasExited, slurm.Errors);
    }

    private Task<Finished> Login(string line) =>
        site.AsOrdinaryUser(
            $"export SLURM_CONF={system.PathOf("slurm.conf")}; {line}",
            [.. asRoot, "nsenter", "--target", system.Read("pid").Trim(), "--net", "--uts", "--mount", "--pid"]
        );

    private async Task AssertNothingRuns()
    {
        await Login("while [ -n \"$(squeue -h)\" ]; do sleep 0.2; done");
        Assert.Equal("", (await Login("ps -u $USER -o comm= | grep -vx 'bash\\|ps\\|grep'")).Output);
    }
}
