namespace Sweep.Contracts;

/// <summary>The label that sets a molecule apart from others of its name, such as "alpha=2.4 beta=[1, 2]".</summary>
public static class Variant
{
    /// <summary>The key that numbers random draws. It comes after the swept values and before the drawn ones.</summary>
    public const string Sample = "sample";

    public static string Of(IEnumerable<(string Key, string Value)> settings) =>
        string.Join(' ', settings.Select(setting => $"{setting.Key}={setting.Value}"));

    /// <summary>The text that a variant gives for a key, or null.</summary>
    public static string? ValueOf(string variant, string key)
    {
        int at = $" {variant}".IndexOf($" {key}=", StringComparison.Ordinal);
        if (at < 0)
            return null;

        string rest = variant[(at + key.Length + 1)..];
        int next = rest.IndexOf('=', StringComparison.Ordinal);
        return next < 0 ? rest : rest[..rest.LastIndexOf(' ', next)];
    }
}
