package io.github.rankone.internal.model;

import java.util.Arrays;

/** Disjoint sets of 0…count − 1. */
public final class UnionFind {
    /** A root holds −size; others hold their parent. */
    private final int[] links;

    public UnionFind(int count) {
        links = new int[count];
        Arrays.fill(links, -1);
    }

    public int find(int item) {
        while (links[item] >= 0) {
            int parent = links[item];
            if (links[parent] >= 0) {
                links[item] = links[parent];
            }
            item = parent;
        }
        return item;
    }

    /** Joins two sets and returns the root. */
    public int union(int first, int second) {
        int a = find(first);
        int b = find(second);
        if (a == b) {
            return a;
        }
        int root = links[a] <= links[b] ? a : b;
        int child = a ^ b ^ root;
        links[root] += links[child];
        links[child] = root;
        return root;
    }

    public int size(int item) {
        return -links[find(item)];
    }
}
