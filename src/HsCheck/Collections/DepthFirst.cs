namespace HsCheck.Collections;

internal static class DepthFirst
{
    /// <summary>A node and all below it, each once, parents first and from left to right. It needs no deep stack.</summary>
    public static IEnumerable<T> From<T>(T root, Func<T, IReadOnlyList<T>> below)
    {
        yield return root;

        // Most walks end at their root, and need no memory.
        (HashSet<T>? seen, Stack<T>? pending) = (null, null);
        for (IReadOnlyList<T> next = below(root); ;)
        {
            for (int index = next.Count - 1; index >= 0; index--)
                (pending ??= new Stack<T>(8)).Push(next[index]);
            T? item;
            do
            {
                if (pending is null || !pending.TryPop(out item))
                    yield break;
            } while (!(seen ??= new HashSet<T>(8) { root }).Add(item));
            yield return item;
            next = below(item);
        }
    }
}
