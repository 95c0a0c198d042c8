using HsCheck.Input;

namespace HsCheck.Formats.Recorded;

/// <summary>How likely it is that a line which was skipped is a row after all.</summary>
internal enum Doubt
{
    None,
    Slight,
    Grave,
}

/// <summary>Why a line is no row.</summary>
/// <param name="Reason">What it is instead, as in "a comment".</param>
/// <param name="Doubt">Whether it could be a row.</param>
/// <param name="Cure">How to have it read as one.</param>
internal sealed record Skip(string Reason, Doubt Doubt = Doubt.None, string? Cure = null);

/// <summary>All that one pass has decided about a file, for <c>info</c> and for the warnings of every check.</summary>
internal sealed class ReadingLog(string file)
{
    private readonly List<Warning> _cautions = [];

    /// <summary>Facts about the layout, under their names in JSON.</summary>
    public List<(string Name, string Value)> Layout { get; } = [];

    public List<(int First, int Last, Skip Why)> Skipped { get; } = [];

    /// <summary>The numbers that are put together from several signals.</summary>
    public List<(string Name, string[] Parts)> Buses { get; } = [];

    public IEnumerable<Warning> Warnings =>
        Skipped.Where(lines => lines.Why.Doubt != Doubt.None).GroupBy(lines => lines.Why).Select(OnSkipped).Concat(_cautions);

    public void Skip(int first, int last, Skip why)
    {
        if (Skipped is [.., var before] && before.Last + 1 == first && before.Why == why)
            Skipped[^1] = before with { Last = last };
        else
            Skipped.Add((first, last, why));
    }

    /// <summary>Says aloud that one of two readings was taken.</summary>
    public void Assume(string message) => Caution(WarningCodes.ReadingAssumed, $"{file}: {message}");

    public void Unused(string option, string reason) => Caution(WarningCodes.OptionUnused, $"{option} has no effect: {reason}");

    private void Caution(string code, string message)
    {
        if (new Warning(code, message) { IsCaution = true } is var caution && !_cautions.Contains(caution))
            _cautions.Add(caution);
    }

    private Warning OnSkipped(IGrouping<Skip, (int First, int Last, Skip Why)> lines)
    {
        int others = lines.Sum(each => each.Last - each.First + 1) - 1;
        string subject = others == 0 ? "this line was" : $"this line and {others} more were";
        string message =
            $"{file}:{lines.First().First}: {subject} skipped as {lines.Key.Reason}, but could be data; {lines.Key.Cure}";
        return new Warning(WarningCodes.LinesSkipped, message) { IsCaution = lines.Key.Doubt == Doubt.Slight };
    }
}
