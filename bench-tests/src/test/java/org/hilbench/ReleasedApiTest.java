package org.hilbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAnnotations;
import japicmp.model.JApiMethod;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.testing.Release;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Has japicmp hold the types that each release listed to what they offered then, in source and in binary form. */
class ReleasedApiTest {
    /** The interfaces that the bench hands to a step. Nobody else implements them, so they may gain methods. */
    private static final Set<String> HANDED_OUT = Set.of(
            "org.hilbench.check.Checks",
            "org.hilbench.check.Operator",
            "org.hilbench.check.Programs",
            "org.hilbench.check.Soak",
            "org.hilbench.port.CurrentMeter",
            "org.hilbench.rig.Lab",
            "org.hilbench.rig.RigControl");

    /** These changes can break a class that implements an interface, but no caller. */
    private static final Set<JApiCompatibilityChangeType> ONLY_FOR_IMPLEMENTERS = Set.of(
            JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT);

    @ParameterizedTest
    @EnumSource
    void nothingThatWasOfferedIsBroken(Release release) throws IOException {
        assertThat(breaks(release, type -> true)).isEmpty();
    }

    @Test
    void aMissingTypeIsABreak() throws IOException {
        assertThat(breaks(Release.FIRST, type -> !type.getName().equals("org.hilbench.check.Condition")))
                .contains("org.hilbench.check.Condition: CLASS_REMOVED");
    }

    private static List<String> breaks(Release release, Predicate<JavaClass> kept) throws IOException {
        Set<String> promised = ApiTest.listedIn(release.folder().resolve("docs/api.md"));
        List<JApiCmpArchive> released;
        try (Stream<Path> jars = Files.list(release.lib())) {
            released = jars.filter(jar -> jar.getFileName().toString().startsWith("bench-"))
                    .map(jar -> new JApiCmpArchive(jar.toFile(), "released"))
                    .toList();
        }
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        List<JApiClass> offered = new JarArchiveComparator(options)
                .compare(released, List.of(new JApiCmpArchive(jar(kept), "now", "now.jar"))).stream()
                        .filter(type ->
                                promised.contains(type.getFullyQualifiedName().replaceFirst("\\$.*", "")))
                        .filter(type -> type.getOldClass()
                                .filter(old -> java.lang.reflect.Modifier.isPublic(old.getModifiers()))
                                .isPresent())
                        .toList();
        assertThat(offered).extracting(JApiClass::getFullyQualifiedName).containsAll(promised);

        List<String> breaks = new ArrayList<>();
        for (JApiClass type : offered) {
            String name = type.getFullyQualifiedName();
            breaks.addAll(breaksOf(name, name, type));
            breaks.addAll(breaksOf(name, name, type.getSuperclass()));
            type.getInterfaces().forEach(each -> breaks.addAll(breaksOf(name, name, each)));
            type.getFields().forEach(each -> breaks.addAll(breaksOf(name, name + "." + each.getName(), each)));
            Stream.concat(type.getConstructors().stream(), type.getMethods().stream())
                    .filter(each -> each.getAccessModifier()
                            .getOldModifier()
                            .map(old -> old.getLevel() >= AccessModifier.PROTECTED.getLevel())
                            .orElse(true))
                    .filter(each -> !(each instanceof JApiMethod method && isNewElementWithDefault(method)))
                    .forEach(each -> breaks.addAll(breaksOf(name, name + "." + each.getName(), each)));
        }
        return breaks;
    }

    private static List<String> breaksOf(String type, String where, JApiCompatibility element) {
        boolean wasInternal = element instanceof JApiHasAnnotations marked
                && marked.getAnnotations().stream()
                        .anyMatch(mark -> mark.getFullyQualifiedName().equals(API.class.getName())
                                && mark.getChangeStatus() != JApiChangeStatus.NEW);
        return element.getCompatibilityChanges().stream()
                .filter(change -> !wasInternal && !(change.isBinaryCompatible() && change.isSourceCompatible()))
                .map(change -> change.getType())
                .filter(change -> !(ONLY_FOR_IMPLEMENTERS.contains(change) && HANDED_OUT.contains(type)))
                .map(change -> where + ": " + change)
                .toList();
    }

    private static byte[] jar(Predicate<JavaClass> kept) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes)) {
            for (JavaClass type : ArchitectureTest.CODE.stream().filter(kept).toList()) {
                String path = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new JarEntry(path));
                try (InputStream in = ReleasedApiTest.class.getResourceAsStream("/" + path)) {
                    in.transferTo(jar);
                }
            }
        }
        return bytes.toByteArray();
    }

    /** japicmp takes an annotation's new element for an abstract method, though its default keeps every use working. */
    private static boolean isNewElementWithDefault(JApiMethod method) {
        return method.getChangeStatus() == JApiChangeStatus.NEW
                && method.getNewMethod().orElseThrow().getMethodInfo2().getAttribute("AnnotationDefault") != null;
    }
}
