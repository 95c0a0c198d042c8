using HsCheck.Automata;
using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>The values of a formula's <c>sofar</c> atoms along a walk.</summary>
/// <param name="Length">They are given for so many times.</param>
/// <param name="Period">On a lasso, the last so many of those come again for ever, and so do their states.</param>
/// <param name="Holds">The value of an atom at one of those times.</param>
internal sealed record SofarValues(int Length, int Period, Func<Sofar, int, bool> Holds)
{
    public static SofarValues None(Walk walk) => new(walk.States.Length, walk.States.Length - walk.Loop ?? 0, (_, _) => false);

    /// <summary>In linear time, where an atom may look ahead on the lasso.</summary>
    public static SofarValues OnRun(Sofar[] atoms, Walk lasso, Problem problem, IEngines engines)
    {
        var line = new LineOfTime(problem, lasso.States, lasso.Loop);
        var run = new TrackEvaluator(problem, engines, line, default);
        Rhythm rhythm = atoms
            .Select(atom => line.Rhythms!.Of(problem.TermOf(atom)))
            .Aggregate((all, next) => all.And(next));
        return new SofarValues(checked((int)(rhythm.Settled(0) + rhythm.Period)), (int)rhythm.Period, (atom, time) =>
            run.Holds(problem.TermOf(atom), line.Unrolled(new Stretch(0, time + 1)))
        );
    }

    /// <summary>
    /// By the automaton of all the atoms. It may read a refinement, whose next state follows from its last and the model's.
    /// </summary>
    public static SofarValues Monitored(Sofar[] atoms, MonitorAutomaton monitor, Walk walk, Func<int?, int, int> raise)
    {
        var seen = new Dictionary<(int Index, int? Pair, int State), int>();
        (List<int> states, int? pair) = ([], null);
        for (int time = 0, state = Automaton.Start; walk.Loop is not null || time < walk.States.Length; time++)
        {
            if (!seen.TryAdd((walk.IndexAt(time), pair, state), time))
                return Found(time - seen[(walk.IndexAt(time), pair, state)]);
            monitor.Effort.Budget.Spend(8);
            pair = raise(pair, walk.States[walk.IndexAt(time)]);
            states.Add(state = monitor.Read(state, pair.Value)[0]);
        }

        return Found(0);

        SofarValues Found(int period) =>
            new(states.Count, period, (atom, time) => monitor.Accepts(Array.IndexOf(atoms, atom), states[time]));
    }
}
