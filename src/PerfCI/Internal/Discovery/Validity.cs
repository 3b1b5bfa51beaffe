using System.Reflection;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>
/// The shapes of class and method that can be run. Any other throws <see cref="InvalidTestException"/> with the way
/// out.
/// </summary>
internal static class Validity
{
    public static void OfClass(Type type, IReadOnlyList<MemberInfo> used)
    {
        Require(type.IsVisible, "The class is not public. Make it public, and any class around it.");
        Require(type.IsClass, "Tests must stand in a class, not in a struct or an interface.");
        Require(
            !type.ContainsGenericParameters,
            "The class is generic. Make it abstract, and derive a class for each type argument."
        );
        Require(
            Members.CanConstruct(type) || used.All(Members.IsStatic),
            "The class needs a public constructor without arguments."
        );
    }

    public static void OfHooks(IEnumerable<MethodInfo> hooks)
    {
        foreach (var hook in hooks)
        {
            Require(
                hook.GetParameters().Length == 0 && !hook.IsGenericMethod,
                $"{hook.Name} is set-up or teardown, and so cannot take arguments."
            );
            Require(!IsAsyncVoid(hook), $"{hook.Name} is async void, so nothing can wait for it. Return Task.");
        }
    }

    public static void OfTest(MethodInfo method)
    {
        Require(method.IsPublic, "The method is not public.");
        Require(!method.IsGenericMethod, "The method is generic. Write a test for each type argument.");
        Require(!IsAsyncVoid(method), "The method is async void, so nothing can wait for it. Return Task.");
        Require(
            method.ReturnType.GetMethod(nameof(Task.GetAwaiter), []) is null || IsTask(method.ReturnType),
            $"The method returns {TypeNames.Short(method.ReturnType)}, which is not waited for. "
                + "Await it in a method that returns Task or ValueTask."
        );
    }

    private static bool IsTask(Type type) =>
        type.IsAssignableTo(typeof(Task))
        || type == typeof(ValueTask)
        || type.HasSameMetadataDefinitionAs(typeof(ValueTask<>));

    private static bool IsAsyncVoid(MethodInfo method) =>
        method.ReturnType == typeof(void) && method.IsDefined(typeof(AsyncStateMachineAttribute));

    private static void Require(bool holds, string reason)
    {
        if (!holds)
            throw new InvalidTestException(reason);
    }
}
