using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>What <c>info</c> says of a recording.</summary>
internal sealed record RecordingSummary(
    TimeAxis Time,
    int Cases,
    List<(Heading Heading, ColumnSummary Summary)> Columns,
    List<(string Name, string Value)> Layout
);

/// <summary>A recording. Nothing is read until a check says which columns it needs, and only those are kept.</summary>
/// <param name="source">Where it is.</param>
/// <param name="fill">Makes one pass over its rows.</param>
internal sealed class RecordingFile(ModelSource source, Action<RecordingBuilder> fill) : Subject(source)
{
    private readonly Lock _turn = new();
    private readonly HashSet<string> _names = [];
    private Func<string, bool>? _isShown;
    private (Reading Reading, string? Case, int Names, RecordedRun[] Cases, int Uncased)? _kept;

    /// <summary>Empty until something has been read.</summary>
    public override IEnumerable<string> Names => _kept?.Cases[0].Headings.Spellings ?? [];

    /// <summary>Columns work things out as they are asked, so checks take turns.</summary>
    public override T Use<T>(Func<Budget> startBudget, Func<Budget, T> work)
    {
        lock (_turn)
            return work(startBudget());
    }

    public static RecordingFile Of(RereadableFile file, ModelFormat format) =>
        new(new ModelSource(file.Name, format), table => Fill(table, file, format));

    /// <summary>Says what later checks will name, so that one pass serves them all.</summary>
    public void Expect(IEnumerable<Formula> formulas, Func<string, bool>? isShown = null)
    {
        lock (_turn)
        {
            _names.UnionWith(
                formulas
                    .SelectMany(formula => formula.Nodes(intoAtoms: true))
                    .SelectMany(WrittenName.In)
                    .Select(written => written.Name)
            );
            _isShown ??= isShown;
        }
    }

    /// <summary>The recording, or each of its cases, with the expected columns; and how many rows belong to no case.</summary>
    /// <exception cref="InputException">The file is wrong, or does not settle how it is to be read.</exception>
    public (RecordedRun[] Cases, int Uncased) Read(Reading reading, string? caseColumn, string? clock, Budget budget)
    {
        _names.UnionWith(new[] { caseColumn, clock }.OfType<string>());
        if (_kept is not { } kept || (kept.Reading, kept.Case, kept.Names) != (reading, caseColumn, _names.Count))
        {
            _kept = null;
            (_, RecordedRun whole, RecordedRun[] cases) = Pass(reading, caseColumn, IsWanted, budget);
            _kept = kept = (reading, caseColumn, _names.Count, cases, whole.Count - cases.Sum(each => each.Count));
        }

        return (kept.Cases, kept.Uncased);
    }

    public RecordingSummary Summarise(Reading reading, string? caseColumn, Budget budget)
    {
        (RecordingBuilder table, RecordedRun whole, RecordedRun[] cases) = Pass(reading, caseColumn, null, budget);
        return new RecordingSummary(whole.Time, cases.Length, table.Summarise(), table.Layout);
    }

    private bool IsWanted(Heading heading) =>
        _isShown?.Invoke(heading.Name) == true
        || _isShown?.Invoke(heading.Name[heading.Leaf..]) == true
        || _names.Any(name => heading.EndsIn(name) || MayBeChosenBy(name, heading));

    /// <summary>A variable subscript needs every element, and the names in its brackets.</summary>
    private static bool MayBeChosenBy(string name, Heading heading)
    {
        if (name.Split('[', 2) is not [{ Length: > 0 } head, var keys] || !keys.Any(char.IsLetter))
            return false;
        return heading.Name.Contains(head + "[", StringComparison.Ordinal)
            || keys.Contains(heading.Name[heading.Leaf..].Split('[')[0], StringComparison.Ordinal);
    }

    private (RecordingBuilder Table, RecordedRun Whole, RecordedRun[] Cases) Pass(
        Reading reading,
        string? caseColumn,
        Func<Heading, bool>? isWanted,
        Budget budget
    )
    {
        budget.EnterPhase($"reading {Path.GetFileName(Source.File)}");
        HashSet<int> texts = [];
        for (RowFault? trap = null; ;)
        {
            var table = new RecordingBuilder(reading, isWanted, texts, trap, budget)
            {
                IsKept = heading => caseColumn is not null && heading.EndsIn(caseColumn),
            };
            fill(table);
            if (trap is not null)
                throw new InputException($"'{Source.File}' changed while it was read");
            int known = texts.Count;
            texts.UnionWith(table.KeysOfText);
            try
            {
                if (texts.Count == known && table.Build() is var whole)
                    return (table, whole, InOrder(whole, caseColumn));
            }
            catch (RowFault fault)
            {
                trap = fault;
            }
        }
    }

    private static void Fill(RecordingBuilder table, RereadableFile file, ModelFormat format)
    {
        if (format == ModelFormat.JsonLines)
        {
            new JsonLinesReader(file, table).Read();
            return;
        }

        using Stream stream = file.Open();
        using TableReader? rows = format == ModelFormat.Table ? new TableReader(stream, file.Name, table) : null;
        if (rows is null)
            new VcdReader(stream, file.Name, table).Read();
        else
            rows.Read();
    }

    /// <summary>Time may go back from one case to another, but not within one.</summary>
    private static RecordedRun[] InOrder(RecordedRun whole, string? caseColumn)
    {
        static InputException Error(string cause) => new($"--case: {cause}");
        RecordedRun[] cases = caseColumn is null ? [whole] : [.. Sampling.Cases(whole, whole.Require(caseColumn, Error))];
        foreach (RecordedRun each in cases)
        {
            if (each.Time.Given?.FirstDescent() is not (> 0 and var row))
                continue;
            string cure = caseColumn is null
                ? "if the rows belong to several cases, name their column with --case; if this is not the time, use --timestamps"
                : "sort the rows of this case";
            throw new RowFault(
                each.NumberOf(row) - 1,
                $"time goes back, from {each.Time.SpellStart(row - 1)} to {each.Time.SpellStart(row)}; {cure}"
            );
        }

        return cases.Length > 0 ? cases : throw Error($"no row has a value for {Input.Names.Cite(caseColumn!)}");
    }
}
