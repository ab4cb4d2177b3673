#include "support/tools.h"

typedef struct Node { u32 key, rank; struct Node *low, *high; } Node;
typedef struct { Node *low, *high; } Parts;

static Parts split(Node *node, u32 key) {
    if (!node) return (Parts){NULL, NULL};
    if (node->key < key) {
        Parts parts = split(node->high, key);
        node->high = parts.low;
        return (Parts){node, parts.high};
    }
    Parts parts = split(node->low, key);
    node->low = parts.high;
    return (Parts){parts.low, node};
}

static Node *join(Node *low, Node *high) {
    if (!low || !high) return low ? low : high;
    if (low->rank > high->rank) {
        low->high = join(low->high, high);
        return low;
    }
    high->low = join(low, high->low);
    return high;
}

static Node **link_to(Node **link, u32 key) {
    while (*link && (*link)->key != key) link = key < (*link)->key ? &(*link)->low : &(*link)->high;
    return link;
}

int main(void) {
    Random random = {19};
    Node *root = NULL;
    u64 digest = 0;
    for (int round = 0; round < 1500000; round++) {
        u32 key = draw(&random) % 4000;
        Node **link = link_to(&root, key);
        Node *node = *link;
        if (node) {
            digest = mix(digest, node->rank);
            *link = join(node->low, node->high);
            free(node);
        } else {
            node = malloc(sizeof(Node));
            if (!node) abort();
            *node = (Node){key, draw(&random), NULL, NULL};
            Parts parts = split(root, key);
            root = join(join(parts.low, node), parts.high);
        }
    }
    println(digest);
}
