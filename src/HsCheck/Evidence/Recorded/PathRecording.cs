using HsCheck.Collections;
using HsCheck.Engines.Recorded;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Evidence.Recorded;

/// <summary>
/// A path of a model as a recording, with a column for each expression of a sentence. Walking its instances finds the one to
/// report, and replays the counterexample by the sentence's definition, which shares nothing with its translation.
/// </summary>
internal sealed class PathRecording
{
    private readonly Problem _problem;
    private readonly int[] _states;
    private readonly List<Column> _columns = [];
    private readonly Dictionary<Measure, Measure> _originals = new(ReferenceEqualityComparer.Instance);

    public PathRecording(Formula check, Problem problem, int[] states, Ending ending, Func<Measure, bool> isNeverNegative)
    {
        (_problem, _states) = (problem, states);
        Formula onColumns = OnColumns(check);
        var recording = new RecordedRun(
            new Headings([.. _columns.Select((column, key) => new Heading(column.Name, key))]),
            _columns.Index().ToDictionary(),
            new TimeAxis(states.Length, null, problem.Every.Unit) { Step = problem.Every.Number }
        );
        Property property = new PropertyResolver(new ColumnSchema(recording), problem.Budget).Resolve(
            onColumns,
            Time.Branching,
            []
        );
        Walks = new RecordingEngine(recording, property, Semantics.NonStrict, problem.Budget)
        {
            Ending = ending,
            IsNeverNegativeInFile = measure => isNeverNegative(_originals[measure]),
        }.Walks(onColumns);
        Rows = new Rows(recording, _columns, onColumns) { ArePath = true };
    }

    public (InstanceWalk Walk, string? Binding)[] Walks { get; }

    public Rows Rows { get; }

    private Formula OnColumns(Formula check) =>
        check switch
        {
            StretchSentence { Operands: [var subject, var release, var claim] } => check.With([
                LetterFor(subject),
                LetterFor(release),
                claim.Map(intoAtoms: false, InClaim),
            ]),
            Sentence => check.With(Array.ConvertAll(check.Operands, LetterFor)),
            _ => check.With(Array.ConvertAll(check.Operands, OnColumns)),
        };

    private Formula InClaim(Formula node) =>
        node switch
        {
            MeasureComparison sums => new MeasureComparison(
                sums.Origin,
                sums.Left.Map(OnColumn),
                sums.Comparator,
                sums.Right.Map(OnColumn)
            ),
            Letter or Constant => LetterFor(node),
            Atom { Operands: [_, ..] } => node.With(Array.ConvertAll(node.Operands, LetterFor)),
            _ => node,
        };

    private Formula LetterFor(Formula expression)
    {
        if (expression is Constant { Spelling: null })
            return expression;
        StateSet holding = _problem.Expressions.Where(expression);
        BitSet rows = Spans.Where(_states.Length, step => holding.Contains(_states[step]));
        return new Letter(expression.Origin, Add(Column.OfLetter(expression.Brief, rows, _states.Length))) { IsComputed = true };
    }

    private Measure OnColumn(Measure measure)
    {
        if (measure.Number is not { } number)
            return measure.Counted is null ? measure : new Measure(measure.Kind, LetterFor(measure.Counted));
        Levels levels = _problem.Measures.ValuesOf(measure);
        Dictionary<int, long?> ofState = _states.Distinct().ToDictionary(state => state, levels.ValueOf);
        Rational unit = _problem.Measures.UnitOf(measure) / (measure.IsTimed ? _problem.Every.Number : 1);
        var column = new Column(
            $"{number}",
            ColumnType.Number,
            Numbers<long>.Of(Array.ConvertAll(_states, state => ofState[state] ?? 0), unit, _states.Length),
            Spans.Where(_states.Length, step => ofState[_states[step]] is null)
        );
        var own = new Measure(measure.Kind, Number: new Reference(number.Origin, Add(column)) { IsComputed = true });
        _originals[own] = measure;
        return own;
    }

    /// <summary>One text may have two meanings, as a quotient has, and then the second gets a prime.</summary>
    private string Add(Column column)
    {
        if (_columns.Find(other => other.Name == column.Name) is not { } known)
            _columns.Add(column);
        else if (Enumerable.Range(0, _states.Length).Any(step => known.TextAt(step) != column.TextAt(step)))
            return Add(column with { Name = column.Name + "'" });
        return column.Name;
    }
}
