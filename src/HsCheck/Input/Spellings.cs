using System.Collections.Concurrent;
using System.Text.Json;

namespace HsCheck.Input;

/// <summary>How the members of an enum are written in options, specs and reports: <c>NonStrict</c> is <c>non-strict</c>.</summary>
internal static class Spellings
{
    // A report may spell a verdict for each of millions of cases.
    private static readonly ConcurrentDictionary<string, string> Known = [];

    public static string Spelling<T>(this T value)
        where T : struct, Enum =>
        Known.GetOrAdd(Enum.GetName(value) ?? value.ToString(), static name => JsonNamingPolicy.KebabCaseLower.ConvertName(name));

    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Spelling)];

    public static T? Find<T>(string word)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Cast<T?>()
            .FirstOrDefault(value => value!.Value.Spelling().Equals(word, StringComparison.OrdinalIgnoreCase));
}
