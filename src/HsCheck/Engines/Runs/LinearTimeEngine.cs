using HsCheck.Engines.Refining;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// HS in linear-past and in linear time: an ordinary search on a <see cref="Refinement"/>. What <see cref="Sequels"/> can decide
/// by sets of states is left out of that.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="model">The model before any refinement; null if it has no run.</param>
internal sealed class LinearTimeEngine(SearchProblem problem, Refinement? model) : IntervalEngine(problem)
{
    private readonly SearchProblem _problem = problem;
    private readonly Dictionary<Term, Term[]> _ways = [];

    public override FoundTrack? Find(Term term, StateSet starts)
    {
        if (model is null)
            return null;
        FoundTrack[] found = [.. WaysOf(term).SelectMany(way => TracksOf(way, starts))];
        return found.MinBy(track => track.States.Length) is { } best
            ? best with
            {
                IsShortest = Array.TrueForAll(found, track => track.IsShortest),
            }
            : null;
    }

    private IEnumerable<FoundTrack> TracksOf(Term term, StateSet starts)
    {
        bool hasRuns = _problem.Time == Time.Linear;
        Refinement refined =
            hasRuns && _problem.Tuning.AvoidsTableau ? model!.Settling(term, Sequels.PartsToSettle) : model!.Settling(term);
        StateSet initial = refined.Lift(starts) & refined.Space.Initial;
        foreach (
            Sequel sequel in hasRuns
                ? new Sequels(refined).Of(refined.Lift(term))
                : [new Sequel(refined.Lift(term), walk => walk)]
        )
        {
            if (refined.Engine.Find(sequel.Term, initial) is not var (track, isShortest))
                continue;
            yield return new FoundTrack(Array.ConvertAll(track, refined.Lower), isShortest)
            {
                Run = hasRuns
                    ? () => refined.Lower(refined.Runs!.Completing(sequel.Follow(Walk.Along(refined.Space, track))))
                    : null,
            };
        }
    }

    /// <summary>
    /// Terms of which one holds exactly where this one does. Each modality multiplies the model, so they go apart.
    /// </summary>
    private Term[] WaysOf(Term term)
    {
        if ((term.Relations & _problem.Time.Line()) == 0)
            return [term];
        if (_ways.TryGetValue(term, out Term[]? known))
            return known;
        DeepStack.Check();
        TermTable terms = _problem.Terms;
        Term[] ways = term.Kind switch
        {
            TermKind.Or => [.. term.Operands.SelectMany(WaysOf).Distinct()],
            TermKind.Diamond
            or TermKind.And when Array.FindAll(term.Operands, operand => WaysOf(operand).Length > 1) is [var choice] =>
                Array.ConvertAll(WaysOf(choice), way => terms.With(term, operand => operand == choice ? way : operand)),
            _ => [term],
        };
        return _ways[term] = ways.Length <= _problem.Tuning.MostAlternatives ? ways : [term];
    }
}
