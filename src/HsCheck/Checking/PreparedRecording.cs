using HsCheck.Engines.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>A formula with its words spelt out for a recording, and what else all cases of that share.</summary>
internal sealed class PreparedRecording
{
    private readonly CaseList _cases;
    private readonly Dictionary<Match, RowPattern> _patterns = [];
    private readonly Formula _formula;
    private readonly Formula[] _beside;
    private readonly DerivedColumns _columns;
    private readonly Dictionary<Measure, bool> _areNeverNegative = [];
    private Property? _property;
    private (bool AreEqual, int Count)? _gaps;

    /// <param name="cases">The cases as they were read.</param>
    /// <param name="formula">The formula.</param>
    /// <param name="beside">Further ones that the engines will be asked about.</param>
    /// <param name="budget">The limits.</param>
    /// <exception cref="InputException">A word does not fit the recording.</exception>
    public PreparedRecording(CaseList cases, Formula formula, Formula[] beside, Budget budget)
    {
        (_cases, Words) = (cases, new WordExpander(new ColumnSchema(cases[0]), budget));
        (_formula, _beside, _columns) = (
            Words.Expand(formula),
            Array.ConvertAll(beside, Words.Expand),
            new DerivedColumns(Words)
        );
    }

    public WordExpander Words { get; }

    /// <summary>What is doubtful in the whole file.</summary>
    public Warning[] Warnings { get; init; } = [];

    /// <summary>Of the formula with its words spelt out.</summary>
    public TimeUse TimeUse => field ??= new TimeUse(_formula);

    /// <summary>Whether some case is known to put the formula to the test. No pass in any other is then empty.</summary>
    public bool IsPutToTest { get; set; }

    /// <summary>Whether the times from one row to the next are all the same, and how many were seen to be.</summary>
    public (bool AreEqual, int Count) Gaps => _gaps ??= CompareGaps();

    /// <summary>Some rows of it with an engine. The first that are opened settle what the formula's names mean.</summary>
    /// <exception cref="InputException">The formula does not fit the recording.</exception>
    public RecordedCase Open(RecordedRun rows, Semantics semantics, Budget budget)
    {
        RecordedRun recording = _columns.AddTo(rows, budget);
        _property ??= new PropertyResolver(new ColumnSchema(recording), budget, Words.Warnings).Resolve(
            _formula,
            Time.Branching,
            _beside
        );
        return new RecordedCase(
            new RecordingEngine(
                new StretchCompiler(recording, new RowExpressions(recording, _property.Resolution, budget), semantics, budget)
                {
                    Patterns = _patterns,
                },
                _property
            )
            {
                IsNeverNegativeInFile = _cases.Count == 1 ? null : measure => IsNeverNegative(measure, budget),
            },
            _property,
            this
        );
    }

    /// <summary>All cases read a sentence alike, so it is the whole file that counts.</summary>
    private bool IsNeverNegative(Measure measure, Budget budget) =>
        _areNeverNegative.TryGetValue(measure, out bool known)
            ? known
            : _areNeverNegative[measure] = _cases.All(rows =>
                Open(rows, Semantics.NonStrict, budget).Engine.HasNoNegative(measure)
            );

    private (bool AreEqual, int Count) CompareGaps()
    {
        (Rational? first, int count) = (null, 0);
        foreach (TimeAxis time in _cases.Select(run => run.Time).Where(time => time is { Given: not null, Count: > 1 }))
        {
            first ??= time.Durations[0];
            if (time.Durations.Where(Comparator.NotEqual, first.Value).First is >= 0 and var row && row < time.Count - 1)
                return (false, count);
            count += time.Count - 1;
        }

        return (true, count);
    }
}
