namespace Sweep.Tool.Tests.Commands;

public sealed class StartupProfileTests : IDisposable
{
    private readonly Workspace laptop = new() { SharesProcesses = false };

    public void Dispose() => laptop.Dispose();

    [Fact]
    public async Task Notes_that_are_sound_damaged_or_cannot_be_kept_change_no_output()
    {
        (laptop.Environment["XDG_CACHE_HOME"], laptop.Environment["DOTNET_PROCESSOR_COUNT"]) = (laptop.Folder, "2");
        async Task<string> Solve() => (await laptop.Sweep("solve", "F2", "--format", "csv")).Succeeded().Output;
        string first = await Solve(),
            notes = Assert.Single(Directory.GetFiles(laptop.PathOf("sweep")));
        Assert.Equal(first, await Solve());

        for (int trial = 0; trial < 4; trial++)
        {
            byte[] bytes = File.ReadAllBytes(notes);
            bytes[bytes.AsSpan().IndexOf("System.Collections, Version="u8) + 27] = (byte)'X';
            File.WriteAllBytes(notes, bytes);
            Assert.Equal(first, await Solve());
        }

        File.Delete(notes);
        Directory.CreateDirectory(notes);
        Assert.Equal(first, await Solve());
        Assert.Empty(Directory.GetFiles(laptop.PathOf("sweep")));
    }
}
