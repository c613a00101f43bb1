/** Communities: finding them, scoring them, and the graph between them (section 4). @module */
export { type CommunityGraph, communityGraph } from "./community_graph.ts";
export { type CommunityMethod, detectCommunities } from "./detect.ts";
export { modularity } from "./modularity.ts";
export { partitionFromLabels } from "./partition.ts";
export { Heap } from "./heap.ts";
