using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Engines.Letters;
using HsCheck.Terms;

namespace HsCheck.Engines.Descriptor;

/// <summary>
/// A leaf's search on diagrams. Each state gets all the sets of letters that a track of the window can come to it with. That
/// can be interrupted, and goes on where it was. Then clause learning seeks one of those that satisfies the leaf.
/// </summary>
internal sealed class LeafDiagrams(ListedProblem problem, LetterDiagrams diagrams, StateLetters labels, Window window)
{
    private readonly Dictionary<int, Bdd> _arriving = [];
    private readonly Queue<int> _grown = new();
    private int _anchorsLeft;

    private DiagramScope Home => field ??= diagrams.Kernel.Lasting.Child();

    /// <summary>
    /// A term that fixes every letter as some track of the window has it, and implies the leaf's. False if there is no such
    /// track.
    /// </summary>
    public Term Solve(LetterFormula formula) =>
        new LetterChoice(problem.Budget).Find(LetterSets(), formula) is { } holds
            ? problem.Terms.And(
                labels.Letters.ToArray().Select(letter => holds(letter) ? AtomOf(letter) : AtomOf(letter).Negation)
            )
            : problem.Terms.False;

    private Term AtomOf(int letter) => problem.Terms.Atom(new Throughout(problem.Terms.Propositions[letter]));

    private Bdd LetterSets()
    {
        int[] anchors = [.. Enumerable.Range(0, window.Anchors.Count).Select(window.Anchors.State)];
        for (; _anchorsLeft < anchors.Length; _anchorsLeft++)
            Leave(anchors[_anchorsLeft], Alone(anchors[_anchorsLeft]));
        for (; _grown.TryPeek(out int state); _grown.Dequeue())
            Leave(state, _arriving[state]);

        IEnumerable<Bdd> points = problem.MinLength == 1 ? anchors.Where(MayEnd).Select(Alone) : [];
        return diagrams.Kernel.Any(_arriving.Where(entry => MayEnd(entry.Key)).Select(entry => entry.Value).Concat(points));
    }

    private bool MayEnd(int state) => window.FreeEnds?.Contains(state) != false;

    private Bdd Alone(int state) => diagrams.Exactly(labels.OfState(state), labels.Letters - labels.OfState(state));

    private void Leave(int state, Bdd sets)
    {
        Kernel kernel = diagrams.Kernel;
        using DiagramScope scope = kernel.OpenScope();
        scope.Keep(sets);
        foreach (int next in problem.Along(window.Direction).Successors(state))
        {
            int[] lost = Array.ConvertAll((labels.Letters - labels.OfState(next)).ToArray(), Slots.Now);
            Bdd before = _arriving.GetValueOrDefault(next, kernel.False);
            Bdd after = before | (kernel.Exists(sets, kernel.Cube(lost)) & kernel.Minterm(lost, _ => false));
            if (after.Equals(before))
                continue;
            _arriving[next] = Home.Keep(after);
            Home.KeepOnly(_arriving.Values);
            _grown.Enqueue(next);
        }
    }
}
