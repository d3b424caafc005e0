using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;

namespace Sweep.Reporting.Pages;

/// <summary>What a template is filled with: text, numbers, flags, and lists and sets of those.</summary>
internal sealed class Slots : Dictionary<string, object?>;

/// <summary>Only these make HTML. They escape everything but the drawings, and what other templates have made.</summary>
internal static class Templates
{
    private static readonly ConcurrentDictionary<string, IFluidTemplate> Parsed = new();
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public static string Fill(string name, Slots slots)
    {
        var context = new TemplateContext();
        foreach (var (key, value) in slots)
            context.SetValue(key, value!);
        return Parsed.GetOrAdd(name, _ => new FluidParser().Parse(Resource($"{name}.liquid"))).Render(context, Encoder);
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
