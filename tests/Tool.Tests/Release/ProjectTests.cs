using System.Xml.Linq;

namespace Sweep.Tool.Tests.Release;

public class ProjectTests
{
    [Theory]
    [InlineData("Engine", "")]
    [InlineData("Contracts", "")]
    [InlineData("Storage", "")]
    [InlineData("Worker", "Contracts Engine Storage")]
    [InlineData("Coordinator", "Contracts Engine Storage Worker")]
    public void Each_project_references_only_those_below_it(string project, string allowed) =>
        Assert.Equal(allowed, string.Join(' ', References(project, "ProjectReference").Select(Path.GetFileNameWithoutExtension).Order()));

    [Fact]
    public void The_messages_depend_on_nothing_and_the_library_on_MathNet_alone()
    {
        Assert.Empty(References("Contracts", "PackageReference"));
        Assert.Equal(["MathNet.Numerics"], References("Engine", "PackageReference"));
        Assert.DoesNotContain(typeof(Engine.Methods.Auto).Assembly.GetReferencedAssemblies(), name =>
            name.Name == "System.Console" || name.Name.StartsWith("System.Net", StringComparison.Ordinal)
        );
    }

    private static IEnumerable<string> References(string project, string kind) =>
        XDocument
            .Load(Repository.PathOf($"src/{project}/{project}.csproj"))
            .Descendants(kind)
            .Where(reference => reference.Attribute("PrivateAssets") is null)
            .Select(reference => reference.Attribute("Include").Value);
}
