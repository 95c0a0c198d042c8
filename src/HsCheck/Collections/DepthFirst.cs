namespace HsCheck.Collections;

internal static class DepthFirst
{
    /// <summary>A node and all below it, each once, parents first and from left to right. It needs no deep stack.</summary>
    public static IEnumerable<T> From<T>(T root, Func<T, IReadOnlyList<T>> below)
    {
        (var seen, var pending) = (new HashSet<T>(), new Stack<T>());
        for (pending.Push(root); pending.TryPop(out T? node);)
        {
            if (!seen.Add(node))
                continue;
            yield return node;
            IReadOnlyList<T> children = below(node);
            for (int index = children.Count - 1; index >= 0; index--)
                pending.Push(children[index]);
        }
    }
}
