using System.IO.Enumeration;
using HsCheck.Input;

namespace HsCheck.Cli.Traces;

/// <summary>The names that <c>--show</c> asks for. A name also stands for its fields and elements.</summary>
internal sealed class NameFilter(string list)
{
    private readonly string[] _patterns =
    [
        .. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(pattern => Names.Normalize(pattern.Trim('"'))),
    ];

    /// <summary>The name, and each shorter one that it is a part of.</summary>
    public static IEnumerable<string> WithOwners(string name) =>
        Enumerable.Range(1, name.Length).Where(end => end == name.Length || name[end] is '.' or '[').Select(end => name[..end]);

    /// <summary>The place of the first pattern that matches; null if none does.</summary>
    public int? RankOf(string name) =>
        Array.FindIndex(_patterns, pattern =>
            WithOwners(name).Any(owner => FileSystemName.MatchesSimpleExpression(pattern, owner, ignoreCase: false))
        )
            is >= 0
                and var rank
            ? rank
            : null;
}
