using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Html;

/// <summary>A path as a timing diagram: a row for each variable and letter, on the moments of its explanation.</summary>
internal sealed class TimingDiagram
{
    private const int OpenRows = 16;
    private const int MostRows = 400;
    private const int WidestCell = 11;
    private const int LongestText = 300;

    // A fold of more states is not searched for changes.
    private const int LongestInspected = 500;
    private const string High = "TRUE";
    private const string Low = "FALSE";
    private const string Varies = "⋯";

    private readonly ShownPath _trace;
    private readonly TextWriter _writer;
    private readonly bool _isFull;
    private readonly Moment[] _moments;
    private readonly int _firstColumn;
    private readonly Signal[] _signals;

    public TimingDiagram(ShownPath trace, List<Moment> moments, TextWriter writer, bool isFull)
    {
        (_trace, _writer, _isFull) = (trace, writer, isFull);
        _moments =
        [
            .. moments.Where(moment =>
                trace.IndexAt(moment.Time) is not null && (moment.Time < trace.Track.Count || trace.Judged is not null)
            ),
        ];
        _firstColumn = moments.IndexOf(_moments[0]) + 2;
        Dictionary<string, string>[][] values =
        [
            .. _moments.Select(moment =>
                Inspected(moment).DistinctBy(index => (trace.Track[index], trace.MoveInto(index + 1))).Select(ValuesAt).ToArray()
            ),
        ];
        IEnumerable<Signal> signals =
            from name in trace
                .Facts.Ordered(
                    values.SelectMany(some => some).SelectMany(facts => facts.Keys).Distinct().Select(name => new Fact(name))
                )
                .Select(fact => fact.Name)
            let isLetter = trace.Track.Take(LongestInspected).Any(state => trace.Facts.Letters(state).Contains(new Fact(name)))
            select new Signal(
                name,
                [
                    .. values.Select(some =>
                        some.Select(facts => facts.GetValueOrDefault(name, isLetter ? Low : "")).Distinct().ToArray()
                            is [var only]
                            ? only
                            : Varies
                    ),
                ]
            );
        _signals =
        [
            .. signals
                .Take(isFull ? int.MaxValue : MostRows)
                .OrderBy(signal =>
                    trace.Facts.IsProminent(signal.Name) ? 0
                    : signal.Changes ? 1
                    : 2
                ),
        ];
    }

    /// <summary>The width that a moment needs for most values of the prominent rows to be read.</summary>
    public int CellWidth =>
        _signals
            .Take(OpenRows)
            .Where(signal => !signal.IsBoolean)
            .SelectMany(signal => Runs(signal.Values))
            .Select(run => Math.Min(WidestCell, 1 + (Columns.Width(run.Value) / run.Length)))
            .DefaultIfEmpty()
            .Max();

    public void Write()
    {
        _writer.Html($"<div class=\"timing\">\n");
        WriteRow("step", "steps", _moments.Select(moment => moment.IsFolded ? Varies : $"{IndexOf(moment) + 1}"));
        if (_trace.Loop is { } loop)
            WriteRow("loop", "loop", _moments.Select(moment => moment.Time >= loop ? $"↺ {loop + 1}–{_trace.Track.Count}" : ""));
        if (_trace.Moves.Any(move => (move.Process ?? move.Action) is not null))
        {
            WriteRow(
                "reached by",
                "wave",
                _moments.Select(moment =>
                    moment.IsFolded ? Varies
                    : _trace.MoveInto(moment.Time == 0 ? 0 : _trace.IndexAt(moment.Time - 1)!.Value + 1) is var move
                        ? move.Process ?? move.Action ?? ""
                    : ""
                )
            );
        }

        int open = _isFull
            ? _signals.Length
            : Math.Min(
                OpenRows,
                Math.Max(
                    _signals.Length <= OpenRows / 2 ? _signals.Length : 0,
                    _signals.Count(signal => signal.Changes || _trace.Facts.IsProminent(signal.Name))
                )
            );
        Array.ForEach(_signals[..open], Write);
        if (open < _signals.Length)
        {
            _writer.Html(
                $"<details><summary>{_signals.Length - open} more{(_signals[open..].Any(signal => signal.Changes) ? "" : ", which do not change")}</summary>\n"
            );
            Array.ForEach(_signals[open..], Write);
            _writer.Html($"</details>\n");
        }

        _writer.Html($"</div>\n");
    }

    private int IndexOf(Moment moment) => _trace.IndexAt(moment.Time)!.Value;

    private IEnumerable<int> Inspected(Moment moment) =>
        moment.Length <= LongestInspected
            ? Enumerable.Range(moment.Time, moment.Length).Select(_trace.IndexAt).OfType<int>()
            : [];

    private static IEnumerable<(int Start, int Length, string Value)> Runs(string[] values)
    {
        for (int start = 0, end = 1; end <= values.Length; end++)
        {
            if (end < values.Length && values[end] == values[start])
                continue;
            yield return (start, end - start, values[start]);
            start = end;
        }
    }

    /// <summary>The state's facts, and the inputs of the step that leaves it.</summary>
    private Dictionary<string, string> ValuesAt(int index)
    {
        State state = _trace.Track[index];
        return _trace
            .Facts.Letters(state)
            .Concat(_trace.Facts.Variables(state))
            .Concat(_trace.MoveInto(index + 1).InputFacts)
            .DistinctBy(fact => fact.Name)
            .ToDictionary(
                fact => fact.Name,
                fact =>
                    fact.Value?.Text switch
                    {
                        "true" => High,
                        "false" => Low,
                        _ => fact.Value is null ? High : fact.Shown,
                    }
            );
    }

    private void Write(Signal signal) =>
        WriteRow(
            signal.Name,
            (signal.IsBoolean ? "bit" : "wave") + (_trace.Facts.IsProminent(signal.Name) ? " mentioned" : ""),
            signal.Values
        );

    private void WriteRow(string name, string kind, IEnumerable<string> values)
    {
        _writer.Html($"<div class=\"signal {kind}\"><span class=\"name\">{Names.Cut(name, LongestText)}</span>");
        foreach ((int start, int length, string value) in Runs([.. values]).Where(run => run.Value.Length > 0))
        {
            string level =
                !kind.StartsWith("bit", StringComparison.Ordinal) || value == Varies ? "value"
                : value == High ? "high"
                : "low";
            _writer.Html(
                $"<span class=\"{level}\" style=\"grid-column:{_firstColumn + start}/span {length}\" title=\"{Names.Cut(value, LongestText)}\">{(level == "value" ? Names.Cut(value, LongestText) : "")}</span>"
            );
        }

        _writer.Html($"</div>\n");
    }

    private sealed record Signal(string Name, string[] Values)
    {
        public bool IsBoolean => Values.All(value => value is High or Low or Varies or "");

        public bool Changes => Values.Contains(Varies) || Values.Where(value => value.Length > 0).Distinct().Count() > 1;
    }
}
