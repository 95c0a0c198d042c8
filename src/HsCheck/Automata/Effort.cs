using HsCheck.Collections;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>Counts the automaton transitions built, so that an attempt can be given up in favour of another way.</summary>
internal sealed class Effort(Budget budget)
{
    public const long Unlimited = long.MaxValue / 2;

    // Building a transition costs about as much as following this many.
    private const int StepsPerUnit = 8;

    private long _limit = Unlimited;

    public Budget Budget => budget;

    public long Spent { get; private set; }

    /// <summary>The effort that a search for a shortest track over these letters may take before any track will do.</summary>
    public static long ForShortest(Problem problem, BitSet letters, long withManyLetters)
    {
        if (!problem.Tuning.SeeksShortest)
            return 0;
        bool hasFewLetters = Math.Min(letters.Count, problem.Expressions.Atoms.Count) <= problem.Tuning.ShortestLetters;
        return hasFewLetters ? Unlimited : withManyLetters;
    }

    public void Charge(int units)
    {
        budget.Spend((long)StepsPerUnit * units);
        if ((Spent += units) > _limit)
            throw new ExhaustedException();
    }

    /// <summary>
    /// Runs work with an allowance of its own, which replaces that of any attempt around it; false if it ran out.
    /// </summary>
    public bool Attempt<T>(long allowance, Func<T> work, out T result)
    {
        (long outerLimit, long outerSpent) = (_limit, Spent);
        _limit = Spent + allowance;
        try
        {
            result = work();
            return true;
        }
        catch (ExhaustedException)
        {
            result = default!;
            return false;
        }
        finally
        {
            (_limit, Spent) = (outerLimit, outerSpent);
        }
    }

    private sealed class ExhaustedException : Exception;
}
